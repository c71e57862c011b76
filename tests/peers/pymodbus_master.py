#!/usr/bin/python3
"""A PLC made of pymodbus's client, with every address typed from the manuals. Prints a line, then polls for ever.

usage: pymodbus_master.py PORT
"""
import itertools
import sys
import time

from pymodbus.client import ModbusSerialClient

client = ModbusSerialClient(sys.argv[1], baudrate=19200, timeout=1, retries=0)
client.connect()
print("polling", flush=True)
for cycle in itertools.count():
    client.read_discrete_inputs(0, 4, slave=1)
    client.read_input_registers(0, 4, slave=1)
    client.read_holding_registers(30000, 2, slave=1)
    client.read_holding_registers(600, 4, slave=3)
    client.read_holding_registers(604, 4, slave=3)
    client.write_register(0, 2500, slave=4)
    client.write_register(0x0300, 1, slave=5)
    client.read_holding_registers(0, 2, slave=6)
    if cycle % 4 == 3:
        client.read_holding_registers(0, 2, slave=9)
    time.sleep(0.05)
