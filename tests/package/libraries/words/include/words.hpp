#pragma once

#define GREETING "hello"
