namespace ViewportHub;

/// <summary>
/// What <see cref="IBreakpointHandler"/>, <see cref="IPageHandler"/> and <see cref="IWindowHandler"/> have in
/// common. A class may implement several, and then hears everything about one page in the order in which it happened.
/// </summary>
public interface IViewportHandler;

/// <summary>Server code that reacts to crossings.</summary>
public interface IBreakpointHandler : IViewportHandler
{
    /// <summary>Called for each crossing: one at a time and in order for a page, at the same time for different pages.</summary>
    /// <param name="context">The crossing and its page.</param>
    /// <param name="cancellationToken">Cancelled when a shutdown has run out of time.</param>
    ValueTask OnCrossAsync(CrossContext context, CancellationToken cancellationToken);
}

/// <summary>Server code that learns when pages come and go. A page that reconnects comes again under the same id.</summary>
public interface IPageHandler : IViewportHandler
{
    /// <summary>The page has sent its first snapshot on a connection.</summary>
    ValueTask OnConnectedAsync(PresenceContext context, CancellationToken cancellationToken);

    /// <summary>The page has closed or lost its connection. Its boundaries do not leave.</summary>
    ValueTask OnDisconnectedAsync(PresenceContext context, CancellationToken cancellationToken);
}

/// <summary>Server code that follows scrolling, resizing, visibility and loading.</summary>
public interface IWindowHandler : IViewportHandler
{
    /// <summary>Called for each window event that the handler asked for.</summary>
    ValueTask OnWindowEventAsync(WindowEventContext context, CancellationToken cancellationToken);
}
