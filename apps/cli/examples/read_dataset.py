"""Loads one split of a hornscan dataset as arrays. Usage: python read_dataset.py FOLDER [SPLIT]"""

import csv
import sys
from pathlib import Path

import h5py
import numpy as np

folder = Path(sys.argv[1])
split = sys.argv[2] if len(sys.argv) > 2 else "train"

with open(folder / "index.csv", newline="") as index:
    rows = [row for row in csv.DictReader(index) if row["split"] == split]

sweeps, labels_deg = [], []
for row in rows:
    with h5py.File(folder / row["file"]) as shard:
        sample = shard["samples"][row["sample"]]
        sweeps.append(sample["s21"][()])  # azimuth × frequency, complex
        # The observable truth is NaN in outage. Datasets of release 0.1.0 hold only the truth.
        label = "observable_forward_deg" if "observable_forward_deg" in sample["truth"] else "asr_forward_deg"
        labels_deg.append(sample["truth"][label][()])

x, y = np.stack(sweeps), np.stack(labels_deg)
print(f"{split}: x {x.shape} {x.dtype}, y {y.shape}, median {label} {np.nanmedian(y):.1f}")
