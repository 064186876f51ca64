// The command line.
#include <CLI/CLI.hpp>
#include <iostream>
#include <random>

#include "drivers/commands/commands.h"
#include "drivers/commands/together.h"
#include "drivers/output/formulas.h"
#include "kernels/dispatch.h"
#include "solver/expressions/parser.h"

namespace prescope {
namespace {

constexpr int usage_status = 2;
constexpr int most_threads = 1024;

// In any letter case.
template <class List = std::initializer_list<std::string_view>>
CLI::Validator one_of(const List& names) {
  return CLI::IsMember(std::vector<std::string>(names.begin(), names.end()), CLI::ignore_case);
}

class CommandLine {
 public:
  CommandLine(int argc, char** argv, const World& world) : world_(&world) {
    settings_.command_line.assign(argv, argv + argc);
    settings_.threads = world.default_threads();
    std::random_device device;
    settings_.seed = device() | (std::uint64_t{device() & 0xFFFFF} << 32);  // exact in a double
    app_.set_version_flag("--version", version_text);
    app_.require_subcommand(1);
    app_.footer("Example: prescope telescope 'binomial(n,k)^2*binomial(n+k,k)^2'");

    add_telescope_options(
        *add_solver("telescope", "The minimal telescoper of a summand or an integrand"));

    add_proof_options(
        *add_solver("recurrence", "The minimal recurrence of a definite sum, proved"));
    add_proof_options(*add_solver("prove", "A proof of an identity, or a counterexample"));

    add_solver("explain", "Residual form, prescoper, automorphisms and zero sums of a term");

    CLI::App* batch = add("batch", "One task on every entry of a catalog", batch_command);
    batch
        ->add_option("CATALOG", settings_.subject,
                     "Text, JSON Lines, CSV or TSV; - is standard input")
        ->required();
    batch->add_option("--encoding", settings_.encoding,
                      "Of the catalog, as in CP1250; by default, detected");
    batch->add_option("--task", settings_.task, "The task for every entry")
        ->check(CLI::IsMember({"telescope", "recurrence", "prove", "explain"}));
    add_solver_options(*batch);
    add_telescope_options(*batch);
    add_proof_options(*batch);

    CLI::App* show = add("show", "Stored results, in the order of the catalog", show_command);
    show->add_option("FILE", settings_.subject, "A results file")->required();
    show->add_option("ID", settings_.ids, "Only the entries with these ids");
    show->add_option("--status", statuses_,
                     "Only the entries with one of these, as in limit,failed")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->transform(one_of(status_names));

    CLI::App* verify = add("verify", "Check stored results, without the solver", verify_command);
    verify->add_option("FILE", settings_.subject, "A results file")->required();
    verify->add_flag("--exact", settings_.exact, "Exact arithmetic in place of random points");
    add_work_options(*verify);
  }

  int run() {
    try {
      app_.parse(arguments());
    } catch (const CLI::ParseError& error) {
      if (!world_->is_root()) return 0;
      return app_.exit(error) == 0 ? 0 : usage_status;
    }
    settings_.format = format_named(format_);
    for (const std::string& name : statuses_) {
      if (const auto status = status_named(name)) settings_.statuses.push_back(*status);
    }
    settings_.options.evidence = no_evidence_               ? Evidence::none
                                 : settings_.output.empty() ? Evidence::of_proofs
                                                            : Evidence::all;
    const CLI::App* chosen = app_.get_subcommands().front();
    const Command command = commands_.at(chosen);
    if (command == solve_command) settings_.task = chosen->get_name();
    default_backend();
    return command(settings_, *world_);
  }

 private:
  using Command = int (*)(const Settings&, const World&);

  // In CLI11's reversed order. An expression that starts with a minus is no option: it moves to
  // the end, behind "--".
  std::vector<std::string> arguments() const {
    std::vector<std::string> out(settings_.command_line.rbegin(),
                                 settings_.command_line.rend() - 1);
    const auto formula = std::ranges::find_if(out, [](const std::string& word) {
      return word.starts_with('-') && !word.starts_with("--") &&
             word.find_first_of("(*^!+") != std::string::npos;
    });
    if (formula != out.end() && std::ranges::count(out, "--") == 0) {
      std::rotate(out.begin(), formula, formula + 1);
      out.insert(out.begin() + 1, "--");
    }
    return out;
  }

  CLI::App* add(const std::string& name, const std::string& about, Command command) {
    CLI::App* out = app_.add_subcommand(name, about);
    out->add_option("--format", format_, "How to print; brief is one line an entry")
        ->transform(command == verify_command ? one_of({"text", "brief", "json"})
                                              : one_of(format_names));
    commands_[out] = command;
    return out;
  }

  CLI::App* add_solver(const std::string& name, const std::string& about) {
    CLI::App* out = add(name, about, solve_command);
    out->add_option("EXPR", settings_.subject, "The expression, in quotes")->required();
    add_solver_options(*out);
    return out;
  }

  void add_work_options(CLI::App& command) {
    command.add_option("--threads", settings_.threads, "For each rank; by default, its cores")
        ->check(CLI::Range(1, most_threads));
    command.add_option("--seed", settings_.seed, "For primes and points; by default, random");
  }

  void add_solver_options(CLI::App& command) {
    add_work_options(command);
    const CLI::Validator name(
        [](const std::string& text) {
          return is_name(text) ? "" : "a name is a letter, then letters or digits";
        },
        "NAME");
    Variables& variables = settings_.options.variables;
    command.add_option("-o,--output", settings_.output, "Store the results in this HDF5 file");
    command.add_flag("--overwrite", settings_.overwrite, "Replace that file if it exists");
    command.add_flag("--no-evidence", no_evidence_, "Store no certificate for verify");
    command.add_option("--time-limit", settings_.time_limit, "Seconds for each entry")
        ->check([](const std::string& text) {
          return std::strtod(text.c_str(), nullptr) > 0 ? "" : "give a positive number of seconds";
        });
    command.add_option("--variable", variables.variable, "The operator's variable, if not n")
        ->check(name);
    command.add_option("--index", variables.index, "The index of a bare term, if not k")
        ->check(name);
  }

  void add_telescope_options(CLI::App& command) {
    CLI::Option* expanded =
        command.add_flag("--certificate", settings_.options.expanded,
                         "Also the rational function C with L H = Delta_k(C H)");
    command
        .add_flag("--factored", settings_.options.factored,
                  "The telescoper in parts, never expanded")
        ->excludes(expanded);
  }

  void add_proof_options(CLI::App& command) {
    command.add_flag("--exact", settings_.options.exact,
                     "An exact proof, however many parameters there are");
  }

  const World* world_;
  CLI::App app_{"Creative telescoping, in parallel and in bulk.", "prescope"};
  std::map<const CLI::App*, Command> commands_;
  Settings settings_;
  std::string format_;
  std::vector<std::string> statuses_;
  bool no_evidence_ = false;
};

int complain(std::string_view reason) {
  std::cerr << "prescope: " << printable(reason) << '\n';
  return usage_status;
}

int run(int argc, char** argv) {
  const World world;
  try {
    return CommandLine(argc, argv, world).run();
  } catch (const Stopped& stop) {
    return world.is_root() ? complain(stop.reason) : 0;
  } catch (const std::exception& error) {
    complain(error.what());
    world.abort_if_shared(usage_status);
    return usage_status;
  }
}

}  // namespace
}  // namespace prescope

int main(int argc, char** argv) {
  try {
    return prescope::run(argc, argv);
  } catch (const std::exception& error) {
    return prescope::complain(error.what());
  }
}
