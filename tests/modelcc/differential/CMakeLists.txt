modelcc_test(differential_test
  SOURCES differential_test.cpp generator.cpp reader.cpp
  LIBRARIES modelcc::derive modelcc::runtime)
