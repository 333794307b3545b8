"""Runs the tests in one process, so that they share servers. Arguments choose among them, as for unittest."""

import sys
import unittest

from client import stop_shared

MODULES = ["protocol_test", "features_test", "completion_test", "rename_test"]

if __name__ == "__main__":
    result = unittest.main(module=None, argv=[sys.argv[0], *(sys.argv[1:] or MODULES)], exit=False).result
    stop_shared()
    sys.exit(not result.wasSuccessful())
