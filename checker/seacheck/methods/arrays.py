"""The array type that the methods share."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
