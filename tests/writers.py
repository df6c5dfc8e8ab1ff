"""Writers of small synthetic results files. `channels` is {name: (unit, values)}."""

import struct

import numpy as np


def write_outb(path, time, channels, file_id=2):
    """OpenFAST binary. FileID 3 keeps doubles; the others pack each range into 65,535 steps.

    Only FileID 1 stores each time; the others keep the first time and the mean step.
    """
    time = np.asarray(time, float)
    values = np.column_stack([np.asarray(series, float) for _, series in channels.values()])
    labels = ["Time", *channels, "(s)", *(f"({unit})" for unit, _ in channels.values())]
    width = max(map(len, labels)) if file_id == 4 else 10
    parts = [struct.pack("<h", file_id), struct.pack("<h", width) if file_id == 4 else b""]
    parts.append(struct.pack("<ii", len(channels), len(time)))
    if file_id == 1:
        time_scale = (2**32 - 1) / (np.ptp(time) or 1)
        time_offset = -(2**31) - time_scale * time.min()
        parts.append(struct.pack("<dd", time_scale, time_offset))
    else:
        parts.append(struct.pack("<dd", time[0], (time[-1] - time[0]) / max(len(time) - 1, 1)))
    if file_id != 3:
        spans = np.ptp(values, axis=0)
        scales = (65535 / np.where(spans > 0, spans, 65535)).astype("<f4")
        offsets = (-32768 - scales * values.min(axis=0)).astype("<f4")
        parts += [scales.tobytes(), offsets.tobytes()]
        values = np.clip(np.rint(values * scales + offsets), -32768, 32767)
    description = b"Synthetic results for a test"
    parts += [struct.pack("<i", len(description)), description]
    parts += [label.encode("latin-1")[:width].ljust(width) for label in labels]
    if file_id == 1:
        packed = np.clip(np.rint(time * time_scale + time_offset), -(2**31), 2**31 - 1)
        parts.append(packed.astype("<i4").tobytes())
    parts.append(values.astype("<f8" if file_id == 3 else "<i2").tobytes())
    path.write_bytes(b"".join(parts))
    return path


def write_out(path, time, channels, number="%17.9E", separator="\t"):
    """OpenFAST text, with its six lines of preamble. OpenFAST's own `number` is "%10.3E"."""
    header = [
        "",
        "Predictions were generated for a test: these results are synthetic.",
        "",
        "",
        "Description from the FAST input file: none",
        "",
        separator.join(["Time", *channels]),
        separator.join(["(s)", *(f"({unit})" for unit, _ in channels.values())]),
    ]
    table = np.column_stack([time, *(series for _, series in channels.values())])
    formats = ["%12.6f"] + [number] * len(channels)
    np.savetxt(
        path, table, formats, separator, header="\n".join(header), comments="", encoding="latin-1"
    )
    return path
