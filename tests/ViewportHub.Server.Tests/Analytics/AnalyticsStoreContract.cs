using Microsoft.Extensions.Hosting.Internal;
using Microsoft.Extensions.Options;
using ViewportHub.Analytics.Storage;
using ViewportHub.Analytics.Views;
using ViewportHub.Sqlite.Analytics;

namespace ViewportHub.Tests;

/// <summary>What every <see cref="IAnalyticsStore"/> must do. A store's tests derive from it.</summary>
public abstract class AnalyticsStoreContract
{
    private static readonly DateOnly Day = new(2026, 3, 10);
    private static readonly Term Wide = new(TermKind.SiteBoundary, "wide layout");

    /// <summary>An open store. Those of one test are on the same data, as the nodes of a cluster are.</summary>
    private protected abstract Task<IAnalyticsStore> OpenAsync();

    [Fact]
    public async Task A_view_comes_back_as_it_was_saved()
    {
        var store = await OpenAsync();
        var bare = new PageView("shop", long.MinValue, Day, -5, 767.199, 0.1, 17.5, long.MaxValue);
        var full = bare with
        {
            Key = 2,
            VisibleMilliseconds = 1L << 40,
            EngagedMilliseconds = 2,
            Depth = 0,
            InteractiveMilliseconds = 3,
            CompleteMilliseconds = 4,
            Boundaries = [new(-1, true, false, 1, 2, 3), new(7, false, true)],
        };

        await store.WriteAsync(write =>
            write.SaveViews([bare, full with { Depth = 9, Boundaries = [] }, bare with { Site = "blog", Key = 3 }]));
        await store.WriteAsync(write => write.SaveViews([full]));

        await store.WriteAsync(write =>
            Assert.Equivalent(new[] { bare, full }, write.FindViews("shop", [bare.Key, 2, 3]).Values, strict: true));
    }

    [Fact]
    public async Task A_batch_that_is_written_twice_counts_once()
    {
        var store = await OpenAsync();
        var batch = Batch(Update(1));

        await batch.WriteAsync(store, new());
        await batch.WriteAsync(await OpenAsync(), new());
        await (batch with { Number = 2 }).WriteAsync(store, new());
        await batch.WriteAsync(store, new());

        Assert.Equal(new(1, 2000), await SumAsync(store, TallyKind.Reading));
    }

    [Fact]
    public async Task A_view_that_nodes_write_at_the_same_time_counts_once_with_all_its_time()
    {
        IAnalyticsStore[] nodes = [await OpenAsync(), await OpenAsync()];

        await Task.WhenAll(Enumerable.Range(0, 8).Select(index => Batch(Update(1), Update(2)).WriteAsync(nodes[index % 2], new())));

        Assert.Equal(new(2), await SumAsync(nodes[0], TallyKind.Opening));
        Assert.Equal(new(2, 2, 16_000), await SumAsync(nodes[1], TallyKind.Boundary));
    }

    [Fact]
    public async Task A_write_that_fails_leaves_nothing_not_even_its_claim()
    {
        var store = await OpenAsync();
        var batch = Batch(Update(1));

        await Assert.ThrowsAsync<TimeoutException>(() => store.WriteAsync(write =>
        {
            Assert.True(write.TryClaim(batch.Writer, batch.Number, Day));
            write.AddTallies("shop", [new(new(TallyKind.Reading, Day, TallyKey.AllPaths), new(5))]);
            throw new TimeoutException();
        }));
        await batch.WriteAsync(store, new());

        Assert.Equal(new(1, 1000), await SumAsync(store, TallyKind.Reading));
    }

    [Fact]
    public async Task A_scan_keeps_to_its_site_kinds_days_and_paths()
    {
        var store = await OpenAsync();
        await Batch(Update(1, "/a", -1), Update(2, "/a"), Update(3, "/b", 1), Update(4, "/c", 2), Update(5, "/a", site: "blog"))
            .WriteAsync(store, new());
        var (a, b) = (Term.OfPath("/a").Id, Term.OfPath("/b").Id);

        Assert.Equal([new(TallyKind.Width, Day, a, 800.5, 16), new(TallyKind.Width, Day.AddDays(1), b, 800.5, 16)], await KeysAsync(null));
        Assert.Equal([b], (await KeysAsync([b, 99])).Select(key => key.Path));
        Assert.Equal([0, 0], (await KeysAsync([TallyKey.AllPaths])).Select(key => key.Path));
        Assert.Empty(await KeysAsync([]));

        async Task<TallyKey[]> KeysAsync(long[]? paths)
        {
            List<TallyKey> keys = [];
            await store.ScanAsync(new("shop", [TallyKind.Width], Day, Day.AddDays(1), paths), (key, _) => keys.Add(key), default);
            return [.. keys.OrderBy(key => key.Day)];
        }
    }

    [Fact]
    public async Task A_term_lasts_as_long_as_its_latest_view()
    {
        var store = await OpenAsync();
        var (kept, old) = (Term.OfPath("/'; --ü😀"), Term.OfPath("/old"));

        await store.WriteAsync(write =>
            write.SaveTerms("shop", [(kept, Day.AddDays(-1)), (kept, Day), (old, Day.AddDays(-1)), (Wide, Day)]));
        await store.WriteAsync(write => write.SaveTerms("shop", [(kept, Day.AddDays(-5))]));

        Assert.Equal(new() { [kept.Id] = kept.Text }, await store.ReadTermsAsync("shop", TermKind.Path, Day));
        await store.WriteAsync(write => Assert.Equal([kept.Id], write.FindTerms("shop", TermKind.Path, Day)));
    }

    [Fact]
    public async Task Erasing_takes_a_sites_earlier_days_and_nothing_else()
    {
        var store = await OpenAsync();
        await Batch(Update(1, "/old", -1), Update(2, "/new"), Update(3, "/old", -1, "blog")).WriteAsync(store, new());

        await store.EraseAsync("shop", Day);

        Assert.Equal(new(1), await SumAsync(store, TallyKind.Opening));
        Assert.Equal(["/new"], (await store.ReadTermsAsync("shop", TermKind.Path, DateOnly.MinValue)).Values);
        await store.WriteAsync(write => Assert.Equal([2L], write.FindViews("shop", [1, 2]).Keys));
        await store.EraseAsync("shop", DateOnly.MaxValue);
        Assert.Equal(["blog"], await store.ListSitesAsync());
    }

    [Fact]
    public async Task A_view_is_left_out_once_on_whichever_node_and_not_at_all_if_one_records_it()
    {
        IAnalyticsStore[] nodes = [await OpenAsync(), await OpenAsync()];
        ViewUpdate[] unshown = [.. Enumerable.Range(1, 3).Select(key => Update(key) with { LeftOut = LeftOutReason.NeverShown })];
        await Batch(Update(1)).WriteAsync(nodes[0], new());

        await Task.WhenAll(nodes.Select(node => Batch([.. unshown, .. unshown]).WriteAsync(node, new())));
        Assert.Equal(new(2), await SumAsync(nodes[0], TallyKind.LeftOut));
        await Batch(Update(2, daysLater: 1)).WriteAsync(nodes[1], new());

        Assert.Equal((new(1), new(2)), (await SumAsync(nodes[0], TallyKind.LeftOut), await SumAsync(nodes[0], TallyKind.Opening)));
        await nodes[0].WriteAsync(write =>
            Assert.Equal([new(-3, Day, LeftOutReason.NeverShown)], write.FindLeftOut("shop", [-1, -2, -3]).Values));
    }

    [Fact]
    public async Task A_site_that_has_only_left_out_views_is_listed_and_erased()
    {
        var store = await OpenAsync();
        await Batch(Update(1) with { LeftOut = LeftOutReason.Bot }).WriteAsync(store, new());
        await store.EraseAsync("shop", Day);
        Assert.Equal(["shop"], await store.ListSitesAsync());

        await store.EraseAsync("shop", Day.AddDays(1));

        Assert.Empty(await store.ListSitesAsync());
        Assert.Equal(default, await SumAsync(store, TallyKind.LeftOut));
    }

    private static ViewBatch Batch(params ViewUpdate[] updates) => new(Guid.NewGuid(), 1, Day, updates);

    private static ViewUpdate Update(long key, string path = "/", int daysLater = 0, string site = "shop")
    {
        var (pathTerm, media) = (Term.OfPath(path), new Term(TermKind.Media, ""));
        var view = new PageView(site, key, Day.AddDays(daysLater), pathTerm.Id, 800.5, 600, 16, media.Id)
        {
            VisibleMilliseconds = 1000,
            Boundaries = [new(Wide.Id, Initial: true, IsMember: true, Milliseconds: 1000)],
        };
        return new(view, pathTerm, media, [Wide], IsFirst: true) { LeftOutKey = -key };
    }

    private static async Task<Tally> SumAsync(IAnalyticsStore store, TallyKind kind)
    {
        Tally sum = default;
        await store.ScanAsync(
            new("shop", [kind], Day.AddDays(-9), Day.AddDays(9), [TallyKey.AllPaths]),
            (_, tally) => sum += tally,
            default);
        return sum;
    }
}

public sealed class SqliteAnalyticsStoreTests : AnalyticsStoreContract, IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly List<SqliteAnalyticsStore> _stores = [];

    [Fact]
    public void Ids_and_packed_boundaries_are_as_the_first_release_stored_them()
    {
        Assert.Equal(-6747954984783585079, Term.OfPath("/").Id);
        Assert.Equal(
            "0100000000000000" + "0400000000000000" + "02000000" + "03000000" + "01",
            Convert.ToHexString(BoundaryUse.Pack([new(1, Initial: true, IsMember: false, Enters: 2, Leaves: 3, Milliseconds: 4)])));
    }

    public void Dispose()
    {
        _stores.ForEach(store => store.Dispose());
        _folder.Dispose();
    }

    private protected override async Task<IAnalyticsStore> OpenAsync()
    {
        var options = Options.Create(new ViewportHubOptions());
        _stores.Add(new(new(options, new HostingEnvironment { ContentRootPath = _folder.Path }), options));
        await _stores[^1].OpenAsync(default);
        return _stores[^1];
    }
}
