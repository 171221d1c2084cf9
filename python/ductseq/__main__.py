"""The `ductseq` program."""

import signal
import sys

from . import _native


def main() -> int:
    # The program sets a handler of its own for a search, and otherwise Ctrl-C must end it at once.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.main(["ductseq", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
