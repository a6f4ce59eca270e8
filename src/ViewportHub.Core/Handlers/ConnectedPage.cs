using System.Security.Claims;
using System.Text.Json;
using ViewportHub.Core.Events;
using ViewportHub.Core.Handlers;
using ViewportHub.Core.Json;

namespace ViewportHub;

/// <summary>One open document in somebody's browser.</summary>
public abstract class ConnectedPage
{
    private protected ConnectedPage(string id, string site) => (Id, Site) = (id, site);

    /// <summary>Stays the same across reconnects, until the document is closed or reloaded.</summary>
    public string Id { get; }

    /// <summary>The id of the site that it belongs to.</summary>
    public string Site { get; }

    /// <summary>Who opened its connection, by the app's own authentication.</summary>
    public abstract ClaimsPrincipal User { get; }

    /// <summary>Its latest state, which can be ahead of the crossing being handled.</summary>
    public abstract Viewport Viewport { get; }

    /// <summary>For a page in another process, the event that this object was made from. Null for a page in this one.</summary>
    internal virtual PageEvent? Description => null;

    private protected abstract DataSerializer Serializer { get; }

    /// <summary>
    /// Sends a message to the page's <c>viewportHub.on(name, …)</c> listeners. It never waits for the page, and a page
    /// that is not connected misses it.
    /// </summary>
    /// <param name="name">1 to 64 letters, digits or any of <c>- _ . : + !</c></param>
    /// <param name="data">Sent as JSON by the app's converters, with names in camel case; at most 256 KB, and 32 levels deep.</param>
    /// <param name="cancellationToken">Stops the message if it is not yet on its way.</param>
    /// <exception cref="ArgumentException">The name, the size or the depth is not allowed.</exception>
    public ValueTask SendAsync(string name, object? data = null, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        return SendAsync(OutgoingMessage.Of(name, data, Serializer), cancellationToken);
    }

    internal ValueTask SendAsync(OutgoingMessage message, CancellationToken cancellationToken) =>
        DeliverAsync(message.Name, message.Data, cancellationToken);

    internal PageEvent Describe(string type, DateTimeOffset timestamp)
    {
        var viewport = Viewport;
        return new(type, timestamp, Site, Id, viewport.Snapshot, viewport.Matching)
        {
            User = PageUser.Of(User),
            OwnBoundaries = [.. viewport.Set.Boundaries
                .Where(own => own.Source == BoundarySource.Page)
                .Select(own => own.Definition with { Data = null })],
        };
    }

    private protected abstract ValueTask DeliverAsync(string name, JsonElement data, CancellationToken cancellationToken);
}
