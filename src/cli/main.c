#include "cli/faults.h"
#include "cli/help.h"
#include "cli/output.h"
#include "cli/run.h"

typedef struct {
    int argc;
    char **argv;
    Options options;
} Command;

static void carry_out(void *context)
{
    Command *command = context;
    Options *options = &command->options;
    stack_check();
    *options = options_parse(command->argc, command->argv);
    output_open(options);
    switch (options->action) {
    case ACTION_HELP:
        output_text(help_usage());
        break;
    case ACTION_VERSION:
        output_text(TEXT("dtlcast " DTLCAST_VERSION "\n"));
        break;
    case ACTION_LIST:
        output_text(help_list());
        break;
    case ACTION_DESCRIBE:
        output_text(help_describe(options->described));
        break;
    case ACTION_RUN:
        run_command(options);
    }
}

static bool is_unmet(const Options *options)
{
    return options->action == ACTION_RUN && options->program.is_condition && !options->only_check &&
           !output_was_true();
}

int main(int argc, char **argv)
{
    Command command = {argc, argv, {0}};
    if (!attempt(carry_out, &command))
        fault_anywhere();
    output_flush();
    if (first_fault() != STATUS_OK)
        return (int)first_fault();
    return is_unmet(&command.options) ? STATUS_UNMET : STATUS_OK;
}
