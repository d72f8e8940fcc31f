/* Faults and warnings, with their place in a config. */
#include "sesam/project/project.h"

#include "base/report.h"
#include "sesam/secrets.h"

Fault *new_fault(const Project *project, const Config *config, Status status, size_t offset,
                 const char *message)
{
    Fault *fault = ARENA_NEW(Fault);
    *fault = (Fault){status, message, .offset = NOT_FOUND};
    if (offset != NOT_FOUND) {
        fault->text = config->file;
        fault->offset = config->start + offset;
        message =
            folder_message(&project->folder, config->path, fault->text, fault->offset, message);
    }
    fault->message =
        arena_copy(secrets_hide(project->settings.sesam.secrets, text_of(message))).data;
    return fault;
}

Fault *fault_of_failure(const Project *project, const Config *config)
{
    const Failure *failure = last_failure();
    return new_fault(project, config, failure->status, failure->offset, failure->message);
}

static void tell_of_pipe(void *context, size_t offset, const char *message)
{
    const ProjectPipe *pipe = context;
    const Fault *warning =
        new_fault(pipe->project, &pipe->config, STATUS_OK, offset, phrase("warning: %s", message));
    if (offset == NOT_FOUND) {
        report("%s: %s", folder_shown(&pipe->project->folder, pipe->config.path), warning->message);
        return;
    }
    report("%s", warning->message);
    report_excerpt(warning->text, warning->offset);
}

Listener pipe_listener(ProjectPipe *pipe)
{
    return (Listener){tell_of_pipe, pipe};
}

const char *fault_text(const Fault *fault)
{
    return fault->pipe.data
               ? phrase("the pipe %s cannot run: %s", quote(fault->pipe), fault->message)
               : fault->message;
}
