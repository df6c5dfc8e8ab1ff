"""The hull, the turbine and the tank test: sections 4.4 to 5.3 of the guidebook."""
