using System.Security.Claims;
using System.Text.Json;
using ViewportHub.Core.Events;
using ViewportHub.Core.Json;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Client;

/// <summary>
/// A page as one event describes it. Two with the same id are equal, so that handlers can compare pages as they do in the server.
/// </summary>
internal sealed class RemotePage(PageEvent pageEvent, BoundarySet siteSet, HubLink link) : ConnectedPage(pageEvent.Page, pageEvent.Site)
{
    public override ClaimsPrincipal User { get; } = new(pageEvent.User?.ToIdentity() ?? new());

    public override IReadOnlyDictionary<string, JsonElement> Attributes => pageEvent.Attributes;

    public override Viewport Viewport => field ??= Rebuild();

    internal override PageEvent Description => pageEvent;

    public override bool Equals(object? obj) => obj is RemotePage other && other.Id == Id;

    public override int GetHashCode() => Id.GetHashCode(StringComparison.Ordinal);

    private protected override DataSerializer Serializer => link.Serializer;

    private protected override ValueTask DeliverAsync(string name, JsonElement data, CancellationToken cancellationToken) =>
        link.SendAsync(Id, name, data, cancellationToken);

    // The server says what holds: hysteresis and `once` depend on a past that one snapshot does not show.
    private Viewport Rebuild()
    {
        var set = siteSet.With([.. pageEvent.OwnBoundaries.Select(own => new CompiledBoundary(own, BoundarySource.Page))]);
        var matching = pageEvent.Matching.ToHashSet();
        return new(pageEvent.Snapshot, set, [.. set.Boundaries.Select(boundary => matching.Contains(boundary.Id))]);
    }
}
