"""Each simulator's files, written here from known values, whole and damaged."""

import json
import struct
from contextlib import suppress
from functools import partial

import h5py
import numpy as np
import openpyxl
import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

from seacheck.cli.data import data
from seacheck.data.files import companions, open_data
from seacheck.data.summary import as_text, summarise
from seacheck.data.tables import read_table
from seacheck.errors import InputError
from writers import write_out, write_outb

TIME = 0.5 * np.arange(1, 101)
OTHER, TENSION = np.arange(100.0), 900.0 + 10 * (np.arange(100) % 7)
CHANNELS = {"Other": ("kN·m", OTHER), "Tension": ("N", TENSION)}
TABLE = np.column_stack([TIME, OTHER, TENSION])


def outb(folder, file_id):
    return [write_outb(folder / "run.outb", TIME, CHANNELS, file_id)]


def out(folder):
    return [write_out(folder / "run.out", TIME, CHANNELS)]


def hawc2(folder, form):
    listing = [(1, "Time", "s"), (2, "Other, 1", "kNm"), (3, "Tension", "N")]
    lines = ["  Result file : ./old.dat", "   Scans    Channels    Time [sec]      Format"]
    lines += [f"        100      3         50.000       {form}", "", "  Channel   Variable", ""]
    lines += [f"{n:6}      {name:31}{unit:11}About {name}" for n, name, unit in listing]
    if form == "BINARY":
        lines += ["_" * 60, "Scale factors:", "  5.0E-01", "  1.0E+00", "  1.0E+01"]
        (folder / "run.dat").write_bytes((TABLE / [0.5, 1, 10]).T.astype("<i2").tobytes())
    else:
        np.savetxt(folder / "run.dat", TABLE, "%12.5E")
    (folder / "run.sel").write_text("\n".join(lines) + "\n")
    return [folder / "run.dat", folder / "run.sel"]


def bladed(folder, access, axis="'Time'\nAXIUNIT T"):
    (folder / "run.%07").write_text(
        f"FILE old.$07\nACCESS {access}\nFORM F\nFORMAT R*4\nNDIMENS 3\nDIMENS 2 2 100\n"
        "VARIAB 'Other one'\n  Tension\nVARUNIT FL/AT F\n"
        "AXISLAB 'Distance'\nAXIUNIT L\nAXIMETH 3\nAXIVAL 0.0 20.2000008\n"
        f"AXISLAB {axis}\nAXIMETH 2\nMIN 0.5\nSTEP 5.0E-001\nNVARS 0\nULOADS 1 2\n"
    )
    values = np.column_stack([OTHER, OTHER, OTHER, TENSION])
    if access == "D":
        (folder / "run.$07").write_bytes(values.astype("<f4").tobytes())
    else:
        np.savetxt(folder / "run.$07", values.reshape(-1, 2), "%15.7e")
    return [folder / "run.$07", folder / "run.%07"]


def riflex(folder):
    (folder / "key_run.txt").write_text(
        "   Column no. 1 contains FORTRAN specific data\n   DOF 1 = Axial force\n"
        " Other    1    1    2    3   -   4\n Tension    1    1    1    5\n"
        "   Column no.      6 contains FORTRAN specific data\n"
    )
    records = [struct.pack("<i4fi", 16, t, other, 0, tension, 16) for t, other, tension in TABLE]
    (folder / "run.bin").write_bytes(b"".join(records))
    return [folder / "run.bin", folder / "key_run.txt"]


def ts(folder):
    (folder / "run.key").write_text("time\nOther\nTension\nEND\n")
    first = struct.pack("<ii", 100, 4).ljust(400, b"\0")
    (folder / "run.ts").write_bytes(first + TABLE.T.astype("<f4").tobytes())
    return [folder / "run.ts", folder / "run.key"]


def sima(folder):
    with h5py.File(folder / "run.h5", "w") as file:
        for name, values, step in [
            ("A/Tension", TENSION, 0.5),
            ("A/X", OTHER, 1),
            ("B/X", OTHER, 1),
        ]:
            file[name] = values
            file[name].attrs.update(start=[0.5], delta=[step], xunit=[b"s"], yunit=[b"N"])
        file["A/envelope"] = np.zeros((2, 5))
    return [folder / "run.h5"]


def xlsx(folder):
    book = openpyxl.Workbook()
    for row in [["time", "Other", "Tension [N]"], *TABLE.tolist()]:
        book.active.append(row)
    book.save(folder / "run.xlsx")
    return [folder / "run.xlsx"]


def ndbc(folder):
    (folder / "buoy.txt").write_text("YY MM DD hh WVHT\n96 01 01 00 1.2\n96 01 01 01 99.0\n")
    return [folder / "buoy.txt"]


def dated(folder):
    rows = [f"2020-01-01 0{hour}:00,{hs}" for hour, hs in [(1, 1), (0, 2), (2, ""), (2, 3), (7, 2)]]
    (folder / "site.csv").write_text("\n".join(["date,波高 [m]", *rows]), "utf-8")
    return [folder / "site.csv"]


# Each writer gives its files, that of the values first. Then: how to ask for the tension, its unit.
RUNS = {
    **{f"outb{i}": (partial(outb, file_id=i), "tension", "N") for i in (1, 2, 3, 4)},
    "out": (out, 3, "N"),
    "hawc2-ascii": (partial(hawc2, form="ASCII"), 3, "N"),
    "hawc2-binary": (partial(hawc2, form="BINARY"), "About Tension", "N"),
    "bladed-ascii": (partial(bladed, access="S"), "Tension @ 20.2", "N"),
    "bladed-binary": (partial(bladed, access="D"), 4, "N"),
    "riflex": (riflex, "Tension", None),
    "ts": (ts, "Tension", None),
    "sima": (sima, "Tension", "N"),
    "xlsx": (xlsx, "Tension", "N"),
}


def read(path, name):
    file = open_data(path)
    return file.read([file.find(name)])


@pytest.mark.parametrize("kind", RUNS)
def test_each_format_gives_back_what_was_written(tmp_path, kind):
    write, name, unit = RUNS[kind]
    paths = write(tmp_path)
    for path in paths:
        samples = read(path, name)
        np.testing.assert_allclose(samples.time, TIME, atol=1e-7)
        np.testing.assert_allclose(samples.values[0], TENSION, atol=60 / 65535)
        assert open_data(path).find(name).unit == unit
        assert (companions(path)[0], set(companions(path))) == (path, set(paths))


@pytest.mark.parametrize("lost", [1, 6, 130])
@pytest.mark.parametrize("kind", RUNS)
def test_a_cut_off_file_is_refused(tmp_path, kind, lost):
    write, name, _ = RUNS[kind]
    path = write(tmp_path)[0]
    path.write_bytes(path.read_bytes().removesuffix(b"\n")[:-lost])
    with pytest.raises(InputError, match=r"cut off|damaged") as caught:
        read(path, name)
    assert caught.value.file == path


@pytest.mark.parametrize("kind", ["hawc2-binary", "bladed-binary", "riflex", "ts"])
def test_a_missing_partner_is_named(tmp_path, kind):
    values, header = RUNS[kind][0](tmp_path)
    kept, lost = (header, values) if "hawc2" in kind else (values, header)
    lost.unlink()
    with pytest.raises(InputError, match=f'without "{lost.name}"'):
        open_data(kept)


def test_outb_gives_steps_declared_and_found(tmp_path):
    [path] = outb(tmp_path, 2)
    whole = path.read_bytes()
    path.write_bytes(whole[: -40 * 4])
    with pytest.raises(InputError, match="declares 100 time steps and it holds 60"):
        open_data(path)
    for counts in [(2, 2**31 - 1), (2**31 - 1, 100)]:
        path.write_bytes(whole[:2] + struct.pack("<ii", *counts) + whole[10:])
        with pytest.raises(InputError, match="cut off"):
            open_data(path)


def test_outb_is_known_by_content_and_ends_where_its_header_says(tmp_path):
    [path] = outb(tmp_path, 3)
    (tmp_path / "run.out").write_bytes(path.read_bytes() + b"left over" * 9)
    assert read(tmp_path / "run.out", "Tension").values[0].tolist() == TENSION.tolist()
    assert open_data(path).find("Other").unit == "kN·m"


def test_bladed_units_and_axes(tmp_path):
    assert open_data(bladed(tmp_path, "D")[0]).channels[0].unit == "N*m/rad/s"
    with pytest.raises(InputError, match='over "Wind speed"'):
        open_data(bladed(tmp_path, "D", "'Wind speed'\nAXIUNIT L/T")[0])


def test_hdf5_keeps_time_axes_and_repeated_names_apart(tmp_path):
    file = open_data(*sima(tmp_path))
    assert [[c.name for c in group] for group in file.groups(file.channels)] == [
        ["A/Tension"],
        ["A/X", "B/X"],
    ]
    with pytest.raises(InputError, match="same times"):
        file.read(file.channels)
    with pytest.raises(InputError, match="fits channels"):
        file.find("X")


@pytest.mark.parametrize("storage", [{}, {"chunks": (10,)}])
def test_hdf5_samples_never_written_are_not_zeros(tmp_path, storage):
    with h5py.File(tmp_path / "run.h5", "w") as file:
        file.create_dataset("T", (10**10,), "f8", **storage).attrs["delta"] = 0.5
    with pytest.raises(InputError, match="more than the file holds"):
        read(tmp_path / "run.h5", "T")


def test_hdf5_names_in_a_code_page(tmp_path):
    with h5py.File(tmp_path / "run.h5", "w") as file:
        file.create_dataset("Bøye".encode("cp1252"), data=TENSION).attrs["delta"] = 0.5
    assert read(tmp_path / "run.h5", "bøye").values[0].tolist() == TENSION.tolist()


def run_command(*arguments):
    return CliRunner().invoke(data, [*map(str, arguments)], catch_exceptions=False).output


def test_the_command_lists_channels(tmp_path):
    path = write_out(
        tmp_path / "run.out", [0, 1, 2], {"T[1]": ("N", [1, 5, np.nan]), "X": ("m", [np.nan] * 3)}
    )
    listed = json.loads(run_command(path, "--format", "json"))
    assert (listed["kind"], listed["rows"]) == ("openfast-text", 3)
    keys = "name", "unit", "min", "max", "mean", "missing"
    assert [[channel[key] for key in keys] for channel in listed["channels"]] == [
        ["T[1]", "N", 1, 5, 3, 1],
        ["X", "m", None, None, None, 3],
    ]
    assert run_command(path, "--filter", "t[1").splitlines()[2:] == [
        "number  name  unit  min  max  mean  missing",
        "     2  T[1]  N       1    5     3        1",
    ]
    with pytest.raises(InputError, match="no channel has"):
        run_command(path, "--filter", "Y")


def test_the_command_shows_gaps(tmp_path):
    assert run_command(*dated(tmp_path)).splitlines()[0] == (
        "dated-table: 5 rows from 2020-01-01T00:00:00 to 2020-01-01T07:00:00, step 1 h, "
        "gaps: 1 (longest 5 h), repeated times: 1"
    )


def survive(path):
    """Any exception but InputError fails the test."""
    with suppress(InputError):
        summary = summarise(open_data(path))
        assert json.dumps(summary, allow_nan=False)
        assert as_text(summary)
    with suppress(InputError):
        table = read_table(path, expected=["Tension"])
        assert all(len(row.cells) == len(table.columns) for row in table.rows)


PIECES = st.sampled_from(
    [b"", b"\n", b'"', b"9" * 12, b"-", b"\xff\xff\xff\x7f", b"nan", b" ", b","]
)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "write", [*(run[0] for run in RUNS.values() if run[0] is not sima), ndbc, dated]
)
def test_damage_gives_a_result_or_an_input_error(tmp_path, write):
    originals = {path: path.read_bytes() for path in write(tmp_path)}

    @given(
        st.sampled_from(list(originals)),
        st.integers(0, 500),
        st.integers(0, 8),
        PIECES | st.binary(max_size=8),
    )
    def damage(path, place, lost, piece):
        raw = originals[path]
        place %= len(raw)
        path.write_bytes(raw[:place] + piece + raw[place + lost :])
        survive(path)
        path.write_bytes(raw)

    damage()


WORDS = [
    "time",
    "date",
    "YY MM DD",
    "(s)",
    "[kN]",
    "0",
    "1.5",
    "1,200",
    "2020-01-01",
    "0:01",
    "#",
    "張",
    *'\n\n\n\t ,;"-',
]


@given(st.binary() | st.lists(st.sampled_from(WORDS), max_size=30).map("".join).map(str.encode))
def test_any_bytes_give_a_result_or_an_input_error(tmp_path_factory, raw):
    path = tmp_path_factory.getbasetemp() / "anything"
    path.write_bytes(raw)
    survive(path)
