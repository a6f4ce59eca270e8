using ViewportHub.AspNetCore.Events;
using ViewportHub.AspNetCore.Hosting;
using ViewportHub.AspNetCore.Webhooks;
using ViewportHub.Shared.Handlers;
using ViewportHub.Shared.Typos;

namespace ViewportHub.AspNetCore;

/// <summary>Looks for misspelt names in the filters of handlers and webhooks, once the app has had its chance to fill its sites.</summary>
internal sealed class FilterCheck(UnknownNames names, HandlerRegistry handlers, IOptions<ViewportHubOptions> options, EventFeed events)
    : LifecycleService
{
    public override Task StartedAsync(CancellationToken cancellationToken)
    {
        foreach (var handler in handlers.All)
            names.Check($"The handler {handler.Name}", handler.Filter, () => events.HasHadPages);
        foreach (var webhook in options.Value.Of<ConfiguredWebhooks>().All)
            names.Check($"The webhook {webhook.Name}", webhook.Filter.Scope, () => events.HasHadPages);
        return Task.CompletedTask;
    }
}
