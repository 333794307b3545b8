// Reads a whole input, within `max_bytes`.
#pragma once

#include <cstdio>
#include <filesystem>
#include <optional>
#include <string>

#include <modelcc/error.hpp>
#include <modelcc/options.hpp>

namespace modelcc::detail {

/// What errors call the file: its path, unless the options give a `source_name` of their own.
std::string source_name_of(const std::filesystem::path& path, const Options& options);

/// Replaces `bytes` with the contents of a file or a pipe, or gives an `io` or `limit` error.
std::optional<Error> read_file(const std::filesystem::path& path, const Options& options, std::string& bytes);

/// The same for a stream that is open already, such as standard input.
std::optional<Error> read_stream(std::FILE* stream, const Options& options, std::string& bytes);

}  // namespace modelcc::detail
