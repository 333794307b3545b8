// Tables are compiled into users' programs, so they should be small. A row is stored without the dead columns at its
// ends. A state reads either continuation bytes or the others, so the continuation bytes are moved to one end.
#include "lamb/automaton/pack.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "modelcc/lamb/detail/byte_run.hpp"
#include "modelcc/lamb/detail/unicode.hpp"

namespace modelcc::lamb::detail {
namespace {

using modelcc::detail::append;

// Appends sequences to an array, each only once.
template <class T>
class Pool {
 public:
  explicit Pool(Store<T>& array) : array_(array) {}

  std::uint32_t place_of(const std::vector<T>& elements) {
    const auto [place, is_new] = places_.try_emplace(elements);
    if (is_new) place->second = append(array_, elements).first;
    return place->second;
  }

 private:
  Store<T>& array_;
  std::map<std::vector<T>, std::uint32_t> places_;
};

class Packer {
 public:
  Packer(const Dfa& dfa, AutomatonOf<Store>& packed)
      : dfa_(dfa), packed_(packed), rows_(packed.transitions), loops_(packed.loops) {}

  void run() {
    packed_.label_count = dfa_.label_count;
    order_columns();
    for (std::uint32_t id = 0; id < dfa_.state_count(); ++id) {
      State state = with_row(id);
      state.loop = loop_of(id);
      state.accepts = label_set(dfa_.states[id].accepts);
      packed_.states.push_back(state);
    }
  }

 private:
  void order_columns() {
    columns_.resize(dfa_.class_count());
    std::iota(columns_.begin(), columns_.end(), 0);
    std::ranges::sort(columns_, {}, [&](std::uint32_t column) {
      return std::pair(is_continuation(static_cast<char>(dfa_.first_bytes[column])), column);
    });
    std::vector<std::uint8_t> places(columns_.size());
    for (std::size_t place = 0; place < places.size(); ++place)
      places[columns_[place]] = static_cast<std::uint8_t>(place);
    for (const std::uint8_t column : dfa_.classes) packed_.classes.push_back(places[column]);
  }

  State with_row(std::uint32_t id) {
    const View<std::uint16_t> full = dfa_.row(id);
    std::uint32_t first = 0;
    std::uint32_t end = dfa_.class_count();
    while (end > 0 && full[columns_[end - 1]] == dead_state) --end;
    while (first < end && full[columns_[first]] == dead_state) ++first;
    std::vector<std::uint16_t> row(end - first);
    for (std::uint32_t place = first; place < end; ++place) row[place - first] = full[columns_[place]];
    return {.row = rows_.place_of(row), .first_class = first, .class_count = end - first};
  }

  std::uint32_t loop_of(std::uint32_t id) {
    if (dfa_.states[id].in_doubt) return State::gives_up;
    const View<std::uint16_t> row = dfa_.row(id);
    if (id == dead_state || std::find(row.begin(), row.end(), id) == row.end()) return State::no_loop;
    ByteSet bytes;
    for (std::uint32_t byte = 0; byte < byte_count; ++byte) bytes[byte] = row[dfa_.classes[byte]] == id;
    return loops_.place_of(pack(bytes)) + 1;
  }

  std::uint32_t label_set(const std::vector<std::uint32_t>& labels) {
    const auto [place, is_new] = label_sets_.try_emplace(labels, static_cast<std::uint32_t>(label_sets_.size()));
    if (is_new) packed_.label_sets.push_back(append(packed_.labels, labels));
    return place->second;
  }

  const Dfa& dfa_;
  AutomatonOf<Store>& packed_;
  std::vector<std::uint32_t> columns_;  // the matrix's classes, in their new order
  Pool<std::uint16_t> rows_;
  Pool<std::uint8_t> loops_;
  std::map<std::vector<std::uint32_t>, std::uint32_t> label_sets_;
};

}  // namespace

std::vector<std::uint8_t> pack(const ByteSet& bytes) {
  std::vector<Range> ranges;
  for (std::uint32_t byte = 0; byte < byte_count; ++byte) {
    if (!bytes[byte]) continue;
    if (byte == 0 || !bytes[byte - 1]) ranges.push_back({byte, 0});
    ++ranges.back().count;
  }
  if (ranges.empty()) return {};
  std::ranges::sort(ranges, {}, [](Range range) { return std::pair(byte_count - range.count, range.first); });
  ranges.resize(ranges_per_set, Range(ranges.front()));
  std::vector<std::uint8_t> set;
  for (const Range range : ranges) {
    set.insert(set.end(), block_size, static_cast<std::uint8_t>(0x80 - range.first));
    set.insert(set.end(), block_size, static_cast<std::uint8_t>(0x80 + range.count - 1));
  }
  return set;
}

AutomatonOf<Store> pack(const Dfa& dfa) {
  AutomatonOf<Store> packed;
  Packer(dfa, packed).run();
  return packed;
}

}  // namespace modelcc::lamb::detail
