using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Core.Snapshots;
using ViewportHub.Core.Tracking;

namespace ViewportHub.Analytics.Reports;

/// <summary>Counts the views in which a boundary could have held, which is what its shares are of.</summary>
internal sealed class Eligibility(BoundarySet boundaries)
{
    private readonly Dictionary<long, CompiledBoundary> _limited =
        boundaries.Boundaries.Where(boundary => boundary.Definition.Paths is not null).ToDictionary(boundary => Term.Of(boundary).Id);

    private readonly Dictionary<long, Traffic> _byPath = [];

    // A path rule or an edit can leave a boundary's views under a name that its patterns do not match.
    private readonly HashSet<(long Boundary, long Path)> _held = [];

    private Traffic _all;

    /// <summary>What a scan must read for <see cref="Add"/>.</summary>
    public ViewFields Fields => ViewFields.VisibleTime | ViewFields.Boundaries | (_limited.Count > 0 ? ViewFields.Path : 0);

    public void Add(PageView view)
    {
        _all += Traffic.Of(view);
        if (_limited.Count == 0)
            return;
        _byPath.At(view.Path) += Traffic.Of(view);
        foreach (var use in view.Boundaries)
        {
            if (_limited.ContainsKey(use.Boundary))
                _held.Add((use.Boundary, view.Path));
        }
    }

    /// <summary>Gives a function from the terms of boundaries to the views that any of them applies to.</summary>
    public async Task<Func<IReadOnlyList<long>, Traffic>> FinishAsync(Selection selection)
    {
        var paths = _limited.Count == 0
            ? []
            : (await selection.PathNamesAsync()).ToDictionary(path => path.Key, path => PathSpelling.Normalize(path.Value));
        return terms => terms.All(_limited.ContainsKey)
            ? Traffic.Sum(_byPath.Where(path => terms.Any(term => Applies(term, path.Key))).Select(path => path.Value))
            : _all;

        bool Applies(long term, long path) =>
            _held.Contains((term, path)) || (paths.TryGetValue(path, out var name) && _limited[term].AppliesTo(name));
    }
}
