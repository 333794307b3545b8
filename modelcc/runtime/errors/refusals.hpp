// The errors of a text that the grammar accepts.
#pragma once

#include <string_view>
#include <vector>

#include "modelcc/detail/builder.hpp"
#include "modelcc/detail/source.hpp"
#include "modelcc/fence/detail/forest.hpp"
#include "modelcc/runtime/tree/names.hpp"

namespace modelcc::detail {

// `ids` are what an unresolved reference could have named.
Error refusal_error(const Language& language, const Source& source, const Refusal& refusal,
                    const std::vector<std::string_view>& ids = {});

Error composition_error(const Parser& parser, const Source& source, fence::detail::ProductionId production,
                        const fence::detail::Node& node);

std::vector<Error> name_errors(const Language& language, const Source& source, const Tree& tree, const Names& names,
                               std::size_t max_errors);

Error limit_error(const Source& source, const Options& options, fence::detail::Limit limit, std::uint32_t at);

}  // namespace modelcc::detail
