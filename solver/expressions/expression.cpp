#include "solver/expressions/expression.h"

namespace prescope {

const Expression* Expression::find_binder() const {
  if (binds()) return this;
  for (const Expression& argument : arguments) {
    if (const Expression* found = argument.find_binder()) return found;
  }
  return nullptr;
}

void Expression::free_names(std::set<std::string>& out) const {
  if (kind == Kind::name) out.insert(name);
  if (binds()) {
    std::set<std::string> inside;
    arguments[0].free_names(inside);
    inside.erase(arguments[1].name);
    out.merge(inside);
  }
  for (std::size_t i = binds() ? 2 : 0; i < arguments.size(); ++i) arguments[i].free_names(out);
}

}  // namespace prescope
