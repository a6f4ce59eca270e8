using System.Text.Json.Serialization;
using ViewportHub.Shared.Handlers;

namespace ViewportHub.Client;

/// <summary>The argument of <c>Subscribe</c>: enough for every handler. Each handler's own filter does the rest.</summary>
internal sealed record SubscriptionFilter(string[]? Sites, string[]? Ids, string[]? Groups, bool Presence)
{
    /// <summary>Left out unless set, since a server of a release without pools refuses the field.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Pool { get; init; }

    public static SubscriptionFilter For(IReadOnlyList<HandlerRegistration> handlers)
    {
        if (handlers.FirstOrDefault(Is<IWindowHandler>) is { } window)
        {
            throw new InvalidOperationException(
                $"The handler {window.Name} is an IWindowHandler, but window events do not leave the server. Run it there.");
        }

        var all = handlers.Select(handler => handler.Filter).ToList();
        var crossings = handlers.Where(Is<IBreakpointHandler>).Select(handler => handler.Filter).ToList();
        var wantsEveryCrossing = crossings.Any(filter => filter is { Ids: null, Groups: null });
        return new(
            all.Any(filter => filter.Sites is null) ? null : Union(all, filter => filter.Sites),
            wantsEveryCrossing ? null : Union(crossings, filter => filter.Ids),
            wantsEveryCrossing ? null : Union(crossings, filter => filter.Groups),
            handlers.Any(Is<IPageHandler>));
    }

    private static bool Is<T>(HandlerRegistration handler) => handler.Type.IsAssignableTo(typeof(T));

    private static string[] Union(List<HandlerFilter> filters, Func<HandlerFilter, IEnumerable<string>?> names) =>
        [.. filters.SelectMany(filter => names(filter) ?? []).Distinct()];
}
