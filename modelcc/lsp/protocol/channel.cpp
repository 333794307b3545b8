#include "modelcc/lsp/protocol/channel.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <iostream>
#include <utility>

#include "modelcc/detail/source.hpp"
#include "modelcc/runtime/text/characters.hpp"

namespace modelcc::detail::lsp {
namespace {

constexpr std::size_t chunk_size = 1U << 16U;
constexpr std::size_t longest_field = 1U << 12U;
constexpr std::string_view length_field = "content-length:";

int private_copy(int descriptor) { return fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1); }

void flush_standard_output() {
  std::cout.flush();
  std::fflush(stdout);
}

bool is_ready(int descriptor, short event, int timeout) {
  pollfd wanted{descriptor, event, 0};
  return poll(&wanted, 1, timeout) > 0;
}

// After a failed read or write. A client may have made the pipe non-blocking.
bool may_retry(int descriptor, short event) {
  return errno == EINTR || (errno == EAGAIN && (is_ready(descriptor, event, -1) || errno == EINTR));
}

std::optional<std::size_t> read_length(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  text = text.substr(0, text.find_last_not_of(" \t") + 1);
  std::size_t length = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), length);
  if (error != std::errc() || end != text.data() + text.size() || length > max_text_size) return std::nullopt;
  return length;
}

bool is_field_name(std::string_view name) {
  return !name.empty() && name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") == std::string_view::npos;
}

}  // namespace

// What the program has printed but not flushed is no part of the protocol either, so nothing is flushed here.
Channel::Channel() : input_(private_copy(STDIN_FILENO)), output_(private_copy(STDOUT_FILENO)) {
  const int nothing = open("/dev/null", O_RDWR);
  dup2(nothing, STDIN_FILENO);
  if (dup2(STDERR_FILENO, STDOUT_FILENO) < 0) dup2(nothing, STDOUT_FILENO);
  if (nothing > STDERR_FILENO) close(nothing);
  struct sigaction ignore{};
  ignore.sa_handler = SIG_IGN;
  sigaction(SIGPIPE, &ignore, &pipe_action_);
}

Channel::~Channel() {
  flush_standard_output();
  std::cout.clear();
  sigaction(SIGPIPE, &pipe_action_, nullptr);
  dup2(input_, STDIN_FILENO);
  dup2(output_, STDOUT_FILENO);
  close(input_);
  close(output_);
}

bool Channel::fill() {
  received_.erase(0, std::exchange(taken_, 0));
  std::array<char, chunk_size> chunk;
  for (;;) {
    const ssize_t count = ::read(input_, chunk.data(), chunk.size());
    if (count > 0) received_.append(chunk.data(), static_cast<std::size_t>(count));
    if (count >= 0 || !may_retry(input_, POLLIN)) return count > 0;
  }
}

// In lower case. Only the end of a very long line is kept.
std::optional<std::string> Channel::read_line() {
  std::size_t end = 0;
  while ((end = received_.find('\n', taken_)) == std::string::npos) {
    if (received_.size() - taken_ > longest_field) taken_ = received_.size() - longest_field;
    if (!fill()) return std::nullopt;
  }
  std::string line = received_.substr(taken_, end - taken_);
  taken_ = end + 1;
  if (line.ends_with('\r')) line.pop_back();
  std::ranges::transform(line, line.begin(), to_lower);
  return line;
}

// False if the line is not just a field. A body whose length was wrong has no line end, so the next message's first
// field stands behind what is left of it.
bool Channel::read_field(std::string_view line) {
  if (const std::size_t at = line.rfind(length_field);
      at != std::string_view::npos && !line.substr(0, at).ends_with('-')) {
    header_.length = read_length(line.substr(at + length_field.size()));
    return at == 0 && header_.length;
  }
  if (line.starts_with("content-type:") && line.find("charset") != std::string_view::npos)
    header_.is_utf8 = line.find("utf-8") != std::string_view::npos || line.find("utf8") != std::string_view::npos;
  const std::size_t colon = line.find(':');
  return colon != std::string_view::npos && is_field_name(line.substr(0, colon));
}

std::optional<Channel::Frame> Channel::read() {
  while (!is_broken_) {
    const std::optional<std::string> line = read_line();
    if (!line) break;
    if (line->empty()) {
      const Header header = std::exchange(header_, {});
      if (header.length) return read_body(header);
    } else if (read_field(*line)) {
      continue;
    }
    if (!std::exchange(is_lost_, true)) return Frame{"", "expected a header with a Content-Length"};
  }
  return std::nullopt;
}

std::optional<Channel::Frame> Channel::read_body(Header header) {
  is_lost_ = false;
  while (received_.size() - taken_ < *header.length) {
    if (!fill()) return std::nullopt;
  }
  const std::size_t begin = std::exchange(taken_, taken_ + *header.length);
  if (!header.is_utf8) return Frame{"", "the only charset is utf-8"};
  return Frame{received_.substr(begin, *header.length), ""};
}

bool Channel::has_input() const { return taken_ < received_.size() || is_ready(input_, POLLIN, 0); }

void Channel::write(std::string_view body) {
  flush_standard_output();
  const std::string frame = ("Content-Length: " + std::to_string(body.size()) + "\r\n\r\n").append(body);
  for (std::string_view rest = frame; !rest.empty() && !is_broken_;) {
    const ssize_t count = ::write(output_, rest.data(), rest.size());
    if (count >= 0) rest.remove_prefix(static_cast<std::size_t>(count));
    is_broken_ = count < 0 && !may_retry(output_, POLLOUT);
  }
}

}  // namespace modelcc::detail::lsp
