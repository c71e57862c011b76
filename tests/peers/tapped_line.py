#!/usr/bin/python3
"""A line with the modules of pymodbus_server.py on it, and a tap. Prints the master's port and the tap's, then serves.

usage: tapped_line.py BAUD SENT_FILE
The tap hears noise unless it is set to BAUD. Whatever is written to it goes into SENT_FILE.
"""
import os
import select
import sys
import termios
import time
import tty

from pymodbus.factory import ServerDecoder
from pymodbus.framer.rtu_framer import ModbusRtuFramer

from pymodbus_server import MODULES, answer


def terminal():
    near, far = os.openpty()
    tty.setraw(far)
    os.set_blocking(near, False)
    return near, os.ttyname(far)


def main(baud, sent_file):
    (master, master_name), (tap, tap_name) = terminal(), terminal()
    framer = ModbusRtuFramer(ServerDecoder())

    def overhear(data):
        time.sleep(len(data) * 10 / baud)
        is_tuned = termios.tcgetattr(tap)[5] == getattr(termios, f"B{baud}")
        try:
            os.write(tap, data if is_tuned else bytes(byte << 2 & 0xFF | 0x40 for byte in data))
        except BlockingIOError:
            pass

    def reply(request):
        frame = framer.buildPacket(answer(request))
        overhear(frame)
        os.write(master, frame)

    print(master_name, tap_name, flush=True)
    while True:
        for end in select.select([master, tap], [], [])[0]:
            data = os.read(end, 512)
            if end == tap:
                with open(sent_file, "ab") as sent:
                    sent.write(data)
            else:
                overhear(data)
                framer.processIncomingPacket(data, reply, unit=list(MODULES), single=False)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2])
