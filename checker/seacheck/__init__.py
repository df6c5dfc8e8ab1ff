"""Design-code checks for floating wind turbines and offshore platforms."""
