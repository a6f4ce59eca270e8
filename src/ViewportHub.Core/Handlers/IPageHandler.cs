namespace ViewportHub;

/// <summary>
/// Server code that learns when pages come and go. A page that reconnects comes again under the same id. One whose user changes goes as the
/// old user's, and comes as the new one's.
/// </summary>
public interface IPageHandler : IViewportHandler
{
    /// <summary>The page has sent its first snapshot on a connection.</summary>
    ValueTask OnConnectedAsync(PresenceContext context, CancellationToken cancellationToken);

    /// <summary>The page has closed or lost its connection. Its boundaries do not leave.</summary>
    ValueTask OnDisconnectedAsync(PresenceContext context, CancellationToken cancellationToken);
}
