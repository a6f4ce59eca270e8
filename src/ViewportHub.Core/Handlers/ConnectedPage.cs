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

    /// <summary>Whose it is now: the user of its token, or else who opened its connection by the app's own authentication.</summary>
    public abstract ClaimsPrincipal User { get; }

    /// <summary>What its token and <c>AddPageAttributes</c> say of it, such as a tenant or a plan. The page cannot set these.</summary>
    public abstract IReadOnlyDictionary<string, JsonElement> Attributes { get; }

    /// <summary>Its latest state, which can be ahead of the crossing being handled.</summary>
    public abstract Viewport Viewport { get; }

    /// <summary>For a page in another process, the event that this object was made from. Null for a page in this one.</summary>
    internal virtual PageEvent? Description => null;

    internal virtual string? UserId => PageUser.Of(User)?.Id;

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

    /// <summary>If it is this user's, it stops being so. Only the process that has the page can do that.</summary>
    internal virtual void SignOut(string user) => throw new NotSupportedException();

    internal PageEvent Describe(string type, DateTimeOffset timestamp)
    {
        var viewport = Viewport;
        return new(type, timestamp, Site, Id, viewport.Snapshot, viewport.Matching)
        {
            User = PageUser.Of(User),
            Attributes = Attributes,
            OwnBoundaries = [.. viewport.Set.Boundaries
                .Where(own => own.Source == BoundarySource.Page)
                .Select(own => own.Definition with { Data = null })],
        };
    }

    private protected abstract ValueTask DeliverAsync(string name, JsonElement data, CancellationToken cancellationToken);
}
