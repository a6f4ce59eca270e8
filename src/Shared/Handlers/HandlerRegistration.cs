namespace ViewportHub.Shared.Handlers;

/// <summary>One handler: how to get it, and what it hears.</summary>
internal sealed class HandlerRegistration(string name, Type type, Func<IServiceProvider, object> resolve, HandlerFilter? filter)
{
    private readonly HandlerFilter _filter = filter ?? new();
    private readonly bool _hearsCrossings = type.IsAssignableTo(typeof(IBreakpointHandler));
    private readonly bool _hearsPresence = type.IsAssignableTo(typeof(IPageHandler));
    private readonly bool _hearsWindow = type.IsAssignableTo(typeof(IWindowHandler));

    public string Name => name;

    public Type Type => type;

    public HandlerFilter Filter => _filter;

    public bool Wants(string site, WindowEvent windowEvent) => _hearsWindow && _filter.AdmitsSite(site) && _filter.Admits(windowEvent);

    public bool Wants(PageContext context) => _filter.AdmitsSite(context.Site) && context switch
    {
        CrossContext cross => _hearsCrossings && _filter.Admits(cross.Crossing),
        WindowEventContext window => _hearsWindow && _filter.Admits(window.Event),
        _ => _hearsPresence,
    };

    public async ValueTask InvokeAsync(PageContext context, IServiceScopeFactory scopes, CancellationToken cancellationToken)
    {
        await using var scope = scopes.CreateAsyncScope();
        var handler = resolve(scope.ServiceProvider);
        await (context switch
        {
            CrossContext cross => ((IBreakpointHandler)handler).OnCrossAsync(cross, cancellationToken),
            WindowEventContext window => ((IWindowHandler)handler).OnWindowEventAsync(window, cancellationToken),
            PresenceContext { Connected: true } presence => ((IPageHandler)handler).OnConnectedAsync(presence, cancellationToken),
            _ => ((IPageHandler)handler).OnDisconnectedAsync((PresenceContext)context, cancellationToken),
        });
    }
}
