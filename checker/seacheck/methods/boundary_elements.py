"""The wave on a rigid column, by a direct boundary-element solution of Helmholtz's equation.

The total wave u on the wall obeys u/2 - ∫ u ∂G/∂n ds = the incident wave, with G = (i/4) H0(kr).
At the irregular frequencies that equation alone has many solutions, so it is joined by the
condition that the wave is nil inside the column, on a ring of points just within the wall.

Elements are straight, carry a polynomial at Gauss points and shrink towards corners. The two
singular terms of the kernel, in 1/r and in r ln r, are integrated exactly.
"""

import math
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import NDArray

from .linear_waves import Floats
from .sections import Points, Section, area

__all__: list[str] = []

# At this many unknowns one wavelength takes some 400 MB and a few seconds.
MAX_NODES = 2000

_NODES_PER_WAVELENGTH = 5
_ORDERS = (2, 8)
_GENTLE_TURN = math.radians(20)
_SAMPLES = np.linspace(-1, 1, 33)

Complex = NDArray[np.complex128]


@dataclass(frozen=True)
class Element:
    centre: complex
    half: complex  # from the centre to the anticlockwise end
    order: int

    def points(self, along: Floats) -> Points:
        return self.centre + self.half * along

    @property
    def normal(self) -> complex:
        return -1j * self.half / abs(self.half)


class Mesh:
    """A section's elements, and all of its equations that does not change with the wavelength."""

    def __init__(self, corners: Points, elements: list[Element], wavelength: float) -> None:
        self.elements = elements
        orders = [element.order for element in elements]
        nodes = np.concatenate([e.points(_gauss(e.order)[0]) for e in elements])
        normals = np.repeat([element.normal for element in elements], orders)
        weights = np.concatenate([abs(e.half) * _gauss(e.order)[1] for e in elements])
        self.targets = np.concatenate([nodes, _ring(corners, nodes, normals, wavelength)])
        self._ends = np.cumsum(orders)[:-1]

        offset = self.targets[:, None] - nodes
        self._distance = np.abs(offset)
        np.fill_diagonal(self._distance, 1.0)  # any value: `solve` sets the diagonal
        height = (offset * normals.conj()).real
        self._projection = height / self._distance * weights
        # What Gauss's rule misses of the two singular terms.
        exact = [_singular_integrals(element, self.targets) for element in elements]
        self._static = np.hstack([angle for angle, _ in exact]) - self._projection / self._distance
        self._static /= 2 * math.pi
        logarithm = np.hstack([log for _, log in exact]) - np.log(self._distance) * weights
        self._quadratic = -height * logarithm / (4 * math.pi)

    def solve(self, wavenumber: float, heading: float) -> Complex:
        """The total wave for a unit incident one: a row of evenly spaced values per element."""
        from scipy.special import j1, y1

        kr = wavenumber * self._distance
        scale = wavenumber / 4 * self._projection
        matrix = np.empty(kr.shape, dtype=complex)
        matrix.real = y1(kr) * scale - self._static - wavenumber**2 * self._quadratic
        matrix.imag = -j1(kr) * scale
        np.fill_diagonal(matrix, 0.5)
        incident = np.exp(1j * wavenumber * (self.targets * np.exp(-1j * heading)).real)
        # The normal equations suffice: a second-kind system is well conditioned.
        adjoint = matrix.conj().T
        wave = np.linalg.solve(adjoint @ matrix, adjoint @ incident)
        return np.array([_resampling(len(part)) @ part for part in np.split(wave, self._ends)])

    def sample_points(self) -> Points:
        """Where the values of `solve` stand."""
        return np.array([element.points(_SAMPLES) for element in self.elements])


def mesh_for(section: Section, wavelength: float, fineness: float = 1.0) -> Mesh:
    """A mesh fit for this wavelength. One mesh serves an octave, and all waves that are long."""
    waves_round = section.perimeter / wavelength
    if waves_round * _NODES_PER_WAVELENGTH > MAX_NODES:
        raise _too_large(section, wavelength)
    step = 2.0 if waves_round < 16 else 2**0.25
    rounded = step ** math.ceil(math.log(max(waves_round, 4), step))
    mesh = _mesh(section, section.perimeter / rounded, fineness)
    if mesh is None:
        raise _too_large(section, wavelength)
    return mesh


@lru_cache(maxsize=2)
def _mesh(section: Section, wavelength: float, fineness: float) -> Mesh | None:
    corners = section.outline(2 * math.pi / wavelength)
    corners = corners - corners.mean()
    elements = _elements(corners, wavelength, fineness)
    if sum(element.order for element in elements) > MAX_NODES:
        return None
    return Mesh(corners, elements, wavelength)


def _too_large(section: Section, wavelength: float) -> ValueError:
    return ValueError(
        f"The column is too large or too intricate for waves {wavelength:.3g} m long: its "
        f"perimeter is {section.perimeter / wavelength:.3g} wavelengths, and the mesh would pass "
        f"the limit of {MAX_NODES} nodes. Check the units, or simplify the section."
    )


def _elements(corners: Points, wavelength: float, fineness: float) -> list[Element]:
    edges = np.roll(corners, -1) - corners
    lengths = np.abs(edges)
    turns = np.abs(np.angle(edges / np.roll(edges, 1)))
    to_nearest_corner = np.sort(np.abs(corners - corners[:, None]))[:, 1]
    scale = np.minimum(to_nearest_corner, wavelength)
    # The sharper a corner, the stronger its singularity and the smaller the elements beside it.
    smallest = 0.12 * scale / (fineness * np.maximum(turns, _GENTLE_TURN)) ** 2
    elements = []
    for index, (corner, edge, length) in enumerate(zip(corners, edges, lengths, strict=True)):
        ends = smallest[index], smallest[(index + 1) % len(corners)]
        cuts = _cuts(length, wavelength / fineness, *ends)
        for start, size in zip(cuts[:-1], np.diff(cuts), strict=True):
            wanted = 2 + fineness * _NODES_PER_WAVELENGTH * size / wavelength
            order = int(np.clip(math.ceil(wanted) + (len(cuts) > 2), *_ORDERS))
            direction = edge / length
            elements.append(
                Element(corner + direction * (start + size / 2), direction * size / 2, order)
            )
    return elements


def _cuts(length: float, largest: float, first: float, last: float) -> Floats:
    """Element ends along an edge: even in the middle, and shrinking to `first` and `last`."""
    reach = min(length, largest) / 3
    head, tail = (
        [0.0, *(size * 4.0 ** np.arange(math.floor(math.log(reach / size, 4)) + 1))]
        if size < reach
        else [0.0]
        for size in (first, last)
    )
    start, stop = head[-1], length - tail[-1]
    middle = np.linspace(start, stop, math.ceil((stop - start) / largest) + 1)
    return np.concatenate([head[:-1], middle, length - np.array(tail[-2::-1])])


def _ring(corners: Points, nodes: Points, normals: Points, wavelength: float) -> Points:
    """Points within a quarter wavelength of the wall, where no interior mode can be nil."""
    perimeter = np.abs(np.roll(corners, -1) - corners).sum()
    inset = min(wavelength / 5, area(corners) / perimeter)
    travelled = np.cumsum(np.abs(nodes - np.roll(nodes, 1)))
    _, chosen = np.unique(travelled // (wavelength / 3), return_index=True)
    points = nodes[chosen] - inset * normals[chosen]
    # The wall turns once round a point inside; a point close to it sees an edge span nearly 180°.
    rays = corners - points[:, None]
    spans = np.angle(np.roll(rays, -1, axis=1) * rays.conj())
    clear = (spans.sum(axis=1) > math.pi) & (np.abs(spans).max(axis=1) < math.pi - 1e-6)
    return np.asarray(points[clear & (np.abs(rays).min(axis=1) > inset / 4)])


def _singular_integrals(element: Element, targets: Points) -> tuple[Floats, Floats]:
    """Weights of the element's nodes in ∫ u height/r² ds and ∫ u ln r ds, a row per target."""
    abscissae, weights = _gauss(element.order)
    size = abs(element.half)
    z = (targets - element.centre) / element.half
    near = np.abs(z) < 3
    cauchy = np.empty((len(z), element.order), dtype=complex)
    logarithm = np.empty(cauchy.shape)
    cauchy[~near] = weights / (abscissae - z[~near, None])
    logarithm[~near] = weights * np.log(np.abs(abscissae - z[~near, None]))

    # ∫ tʲ/(t - z) dt by recurrence, and ∫ tʲ ln|t - z| dt from it by parts.
    z = z[near]
    moments = [np.log((z - 1) / (z + 1))]
    for j in range(1, element.order + 1):
        moments.append(z * moments[-1] + (1 - (-1) ** j) / j)
    right, left = np.log(np.abs(z - 1)), np.log(np.abs(z + 1))
    by_parts = [(right - (-1) ** j * left - moments[j].real) / j for j in range(1, len(moments))]
    cauchy[near] = np.transpose(moments[:-1]) @ _to_powers(element.order)
    logarithm[near] = np.transpose(by_parts) @ _to_powers(element.order)
    # On the element's own line the principal value is nil.
    cauchy[np.flatnonzero(near)[np.abs(z.imag) < 1e-7]] = 0
    return -cauchy.imag, size * (logarithm + weights * math.log(size))


@cache
def _gauss(order: int) -> tuple[Floats, Floats]:
    return leggauss(order)


@cache
def _to_powers(order: int) -> Floats:
    """From values at the Gauss points to the coefficients of their polynomial."""
    return np.asarray(np.linalg.inv(np.vander(_gauss(order)[0], increasing=True)), dtype=float)


@cache
def _resampling(order: int) -> Floats:
    return np.vander(_SAMPLES, order, increasing=True) @ _to_powers(order)
