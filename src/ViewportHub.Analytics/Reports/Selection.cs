using System.Runtime.InteropServices;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Core.Boundaries;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.Analytics.Reports;

/// <summary>The views that a report is about: a site's, on some days, on some paths.</summary>
internal sealed record Selection(
    IAnalyticsStore Store, Site Site, DateOnly From, DateOnly To, string? Path, CancellationToken CancellationToken)
{
    /// <summary>Sums tallies by what <paramref name="keyOf"/> makes of their keys.</summary>
    public async Task<Dictionary<TKey, Tally>> SumAsync<TKey>(TallyKind[] kinds, Func<TallyKey, TKey> keyOf, bool keepPathsApart = false)
        where TKey : notnull
    {
        Dictionary<TKey, Tally> sums = [];
        long[]? paths = Path is not null ? await MatchingPathsAsync(Path) : keepPathsApart ? null : [TallyKey.AllPaths];
        await Store.ScanAsync(
            new(Site.Id, kinds, From, To, paths),
            (key, tally) => CollectionsMarshal.GetValueRefOrAddDefault(sums, keyOf(key), out _) += tally,
            CancellationToken);
        return sums;
    }

    /// <summary>Read after the tallies, they name all of those that have not expired in between.</summary>
    public Task<Dictionary<long, string>> TermsAsync(TermKind kind) => Store.ReadTermsAsync(Site.Id, kind, From);

    /// <summary>Several terms can have one name, since the first release stored each spelling of an address apart.</summary>
    public async Task<Dictionary<long, string>> PathNamesAsync() =>
        (await TermsAsync(TermKind.Path)).ToDictionary(term => term.Key, term => PathName.OfStored(term.Value));

    public async Task<Dictionary<long, BoundaryName>> BoundaryNamesAsync() =>
        (await TermsAsync(TermKind.SiteBoundary)).Select(term => (term.Key, BoundaryName.Parse(term.Value, "site")))
        .Concat((await TermsAsync(TermKind.PageBoundary)).Select(term => (term.Key, BoundaryName.Parse(term.Value, "page"))))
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
