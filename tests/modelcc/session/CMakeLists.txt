find_package(Threads REQUIRED)
modelcc_test(session_test SOURCES session_test.cpp LIBRARIES Threads::Threads)
modelcc_generate(TARGET session_test HEADERS ledger.hpp)
