#include <modelcc/detail/file.hpp>

#include <algorithm>
#include <cerrno>
#include <memory>
#include <system_error>

#include "modelcc/runtime/text/size_limit.hpp"

namespace modelcc::detail {
namespace {

struct CloseFile {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

Error io_error(const std::string& name, int code) {
  std::string reason = code == EISDIR ? "it is a folder" : std::generic_category().message(code);
  return {.kind = ErrorKind::io, .message = "cannot read the file: " + std::move(reason), .source_name = name};
}

Error size_error(const std::string& name, const Options& options) {
  return {.kind = ErrorKind::limit,
          .message = too_large_message(options.max_bytes),
          .span = start_of_input,
          .source_name = name};
}

/// Reads at most one byte more than the limit. `likely_size` only saves copying.
std::optional<Error> read_all(std::FILE* stream, const std::string& name, const Options& options,
                              std::size_t likely_size, std::string& bytes) {
  constexpr std::size_t step = std::size_t{64} << 10U;
  const std::size_t limit = size_limit(options.max_bytes);
  std::size_t size = 0;
  for (std::size_t wanted = likely_size + 1; size <= limit; wanted = size + step) {
    bytes.resize(std::min(wanted, limit + 1));
    size += std::fread(bytes.data() + size, 1, bytes.size() - size, stream);
    if (std::ferror(stream) != 0) {
      const int code = errno;
      if (code != EINTR) {
        bytes.clear();
        return io_error(name, code);
      }
      std::clearerr(stream);
    } else if (size < bytes.size()) {
      bytes.resize(size);
      return std::nullopt;
    }
  }
  bytes.clear();
  return size_error(name, options);
}

}  // namespace

std::string source_name_of(const std::filesystem::path& path, const Options& options) {
  return options.source_name == Options().source_name ? path.string() : options.source_name;
}

std::optional<Error> read_file(const std::filesystem::path& path, const Options& options, std::string& bytes) {
  bytes.clear();
  const std::string name = source_name_of(path, options);
  const std::unique_ptr<std::FILE, CloseFile> file(std::fopen(path.c_str(), "rb"));
  if (!file) {
    return io_error(name, errno);
  }
  std::error_code has_no_size;
  const std::uintmax_t size = std::filesystem::file_size(path, has_no_size);
  if (!has_no_size && size > size_limit(options.max_bytes)) {
    return size_error(name, options);
  }
  return read_all(file.get(), name, options, has_no_size ? 0 : static_cast<std::size_t>(size), bytes);
}

std::optional<Error> read_stream(std::FILE* stream, const Options& options, std::string& bytes) {
  bytes.clear();
  return read_all(stream, options.source_name, options, 0, bytes);
}

}  // namespace modelcc::detail
