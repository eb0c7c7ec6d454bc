#!/usr/bin/env python3
"""An angular scan with a Keysight PNA and an ETS-Lindgren EMCenter, through PyVISA.

Start `hornscan serve`, and pass two of the addresses that it prints:

    python3 lab_scan.py TCPIP0::127.0.0.1::5025::SOCKET TCPIP0::127.0.0.1::5027::SOCKET scan.csv
    hornscan analyze scan.csv
"""

import argparse
import csv
import sys
import time

import pyvisa

START_HZ, STOP_HZ, POINTS = 59e9, 61e9, 401
IF_BANDWIDTH_HZ = 1e3
POWER_DBM = 13
AXIS = "1A"
MOVE_TIMEOUT_S = 120
TOLERANCE_DEG = 0.5


def check_errors(vna):
    error = vna.query("SYST:ERR?")
    if int(error.split(",")[0]) != 0:
        raise RuntimeError(f"The VNA reports {error}")


def set_up(vna):
    """Leaves the calibration alone, and returns the frequencies."""
    for command in [
        "*CLS",
        "TRIG:SOUR IMM",
        "SENS1:SWE:MODE HOLD",
        f"SENS1:FREQ:STAR {START_HZ};STOP {STOP_HZ}",
        f"SENS1:SWE:POIN {POINTS}",
        f"SENS1:BWID {IF_BANDWIDTH_HZ}",
        "SENS1:AVER OFF",
        f"SOUR1:POW {POWER_DBM}",
        "CALC:PAR:DEL:ALL",
        "CALC1:PAR:EXT 'scan','S21'",
        "CALC1:PAR:SEL 'scan'",
        "FORM REAL,64",
        "FORM:BORD SWAP",
    ]:
        vna.write(command)
    check_errors(vna)
    return vna.query_binary_values("SENS1:X?", datatype="d")


def turn(positioner, azimuth_deg):
    # A command and the query after it go in one write. As two, on a raw socket,
    # Nagle's algorithm would hold the second back for some 40 ms.
    arrived = positioner.query(f"{AXIS}:SK {azimuth_deg}\n{AXIS}:*OPC?")
    deadline = time.monotonic() + MOVE_TIMEOUT_S
    while arrived == "0" and time.monotonic() < deadline:
        time.sleep(0.02)
        arrived = positioner.query(f"{AXIS}:*OPC?")
    position = positioner.query(f"{AXIS}:CP?")
    if arrived != "1" or abs(float(position.split()[0]) - azimuth_deg) > TOLERANCE_DEG:
        raise RuntimeError(f"The positioner did not reach {azimuth_deg} degrees: {arrived}, {position}")


def sweep(vna):
    vna.query("SENS1:SWE:MODE SING;*OPC?")
    values = vna.query_binary_values("CALC1:DATA? SDATA", datatype="d")
    check_errors(vna)
    return zip(values[0::2], values[1::2])


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("vna", help="VISA address of the VNA")
    parser.add_argument("positioner", help="VISA address of the EMCenter")
    parser.add_argument("output", help="the CSV file to write")
    parser.add_argument("--step", type=int, default=5, help="degrees (default: 5)")
    parser.add_argument("--settle", type=float, default=0.5, help="seconds after each move (default: 0.5)")
    options = parser.parse_args()

    manager = pyvisa.ResourceManager()
    vna, positioner = (
        manager.open_resource(address, read_termination="\n", write_termination="\n", timeout=10_000)
        for address in (options.vna, options.positioner)
    )
    print(vna.query("*IDN?"), file=sys.stderr)
    frequencies_hz = set_up(vna)

    with open(options.output, "w", newline="") as file:
        rows = csv.writer(file)
        rows.writerow(["azimuth_deg", "frequency_hz", "s21_re", "s21_im"])
        try:
            for azimuth_deg in range(0, 360, options.step):
                turn(positioner, azimuth_deg)
                time.sleep(options.settle)
                rows.writerows((azimuth_deg, hz, *s21) for hz, s21 in zip(frequencies_hz, sweep(vna)))
                file.flush()
        finally:
            positioner.write(f"{AXIS}:ST")
    manager.close()


if __name__ == "__main__":
    main()
