using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.MediaQueries;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.Analytics.Reports;

/// <summary>The views that a report is about: a site's, on some days, on some paths, in a segment.</summary>
internal sealed record Selection(
    IAnalyticsStore Store, Site Site, DateOnly From, DateOnly To, string? Path, CancellationToken CancellationToken)
{
    /// <summary>Only the views that matched it as they opened.</summary>
    public MediaQuery? Segment { get; init; }

    /// <summary>Every report is built on this. It visits the views one at a time, in no particular order, and gives their number.</summary>
    /// <param name="fields">What <paramref name="visit"/> looks at.</param>
    /// <param name="visit">Gets each view.</param>
    public async Task<long> ForEachAsync(ViewFields fields, Action<PageView> visit)
    {
        var segment = Segment is null
            ? null
            : new StateCache<bool>(new(Segment.Reads, await TermsAsync(TermKind.Media)), Segment.Matches);
        fields |= segment?.Classes.Fields ?? ViewFields.None;

        // They are read before the views, so that no clock runs past the update that stopped it.
        var clocks = (fields & ViewFields.Time) == 0 ? null : await Store.ReadWriterClocksAsync();
        var scan = new ViewScan(
            Site.Id, From, To, Path is null ? null : await MatchingPathsAsync(Path), clocks is null ? fields : fields | ViewFields.Clocks);

        long views = 0;
        await ParallelScan.RunAsync(Store, scan, view =>
        {
            if (segment?.Of(view.Opening) == false)
                return;
            views++;
            visit(clocks is null ? view : view.AsOf(clocks));
        }, CancellationToken);
        return views;
    }

    /// <summary>Counts the views by what <paramref name="keyOf"/> makes of them.</summary>
    public async Task<Dictionary<TKey, long>> CountByAsync<TKey>(ViewFields fields, Func<PageView, TKey> keyOf) where TKey : notnull
    {
        Dictionary<TKey, long> counts = [];
        await ForEachAsync(fields, view => counts.At(keyOf(view))++);
        return counts;
    }

    /// <summary>Read after the views, they name all of those that have not expired in between.</summary>
    public Task<Dictionary<long, string>> TermsAsync(TermKind kind) => Store.ReadTermsAsync(Site.Id, kind, From);

    /// <summary>Several terms can have one name, since the first release stored each spelling of an address apart.</summary>
    public async Task<Dictionary<long, string>> PathNamesAsync() =>
        (await TermsAsync(TermKind.Path)).ToDictionary(term => term.Key, term => PathName.OfStored(term.Value));

    /// <summary>Those that were recorded, and those that the site has today.</summary>
    public async Task<Dictionary<long, BoundaryName>> BoundaryNamesAsync() =>
        (await TermsAsync(TermKind.SiteBoundary))
        .Concat(Site.Boundaries.Boundaries.Select(Term.Of).Select(term => KeyValuePair.Create(term.Id, term.Text)))
        .Select(term => (term.Key, BoundaryName.Parse(term.Value, "site")))
        .Concat((await TermsAsync(TermKind.PageBoundary)).Select(term => (term.Key, BoundaryName.Parse(term.Value, "page"))))
        .DistinctBy(term => term.Key)
        .ToDictionary();

    public Table<TRow> Table<TRow>(long views, IEnumerable<TRow> rows)
    {
        List<TRow> all = [.. rows];
        return new(Site.Id, From, To, views, all.Count, all);
    }

    private async Task<long[]> MatchingPathsAsync(string path)
    {
        var (name, pattern) = (PathName.Of(path), path.Contains('*') ? new PathPattern(path) : null);
        return [.. (await PathNamesAsync())
            .Where(term => term.Value == name || pattern?.Matches(PathSpelling.Normalize(term.Value)) == true)
            .Select(term => term.Key)];
    }
}
