// A formula in LaTeX. Whatever it holds, the result compiles and runs no command.
#pragma once

#include <string>

namespace prescope {

// From the plain syntax, with relations and calls of any name. TeX can break it across lines.
std::string latex_math(const std::string& formula);

}  // namespace prescope
