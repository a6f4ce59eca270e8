using System.Text.Json;
using ViewportHub.AspNetCore.Sites;

namespace ViewportHub.Tests;

/// <summary>What every store of sites must do.</summary>
public abstract class SiteStoreContract
{
    private static readonly StoredSite Shop = new("shop", 1, new(["https://shop.example"], 250),
    [
        Boundary.Width("z-größe", min: 481.25, max: "64rem") with
        {
            Inclusion = Inclusion.Both,
            Group = "g",
            Hysteresis = 4,
            Paths = ["/a/*"],
        },
        Boundary.Visible("away", false).WithData(new { Text = "'); DROP TABLE sites; --\0😀", Big = 12345678901234567890m }),
    ]);

    private protected abstract Task<ISiteStore> CreateAsync();

    [Fact]
    public async Task A_site_comes_back_whole_and_in_order()
    {
        var store = await OpenAsync();

        Assert.True(await store.TrySaveAsync(Shop));

        Assert.Equal(JsonSerializer.Serialize(new[] { Shop }), JsonSerializer.Serialize(await store.LoadAsync(default)));
    }

    [Fact]
    public async Task Only_the_next_revision_is_written()
    {
        var store = await OpenAsync();
        await store.TrySaveAsync(Shop);

        Assert.False(await store.TrySaveAsync(Shop with { Boundaries = [] }));
        Assert.False(await store.TrySaveAsync(Shop with { Revision = 3, Boundaries = [] }));
        Assert.Equal(2, (await store.LoadAsync(default)).Single().Boundaries.Count);

        var raced = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => store.TrySaveAsync(Shop with { Revision = 2, Boundaries = [] })));
        Assert.Single(raced, isWritten => isWritten);
        Assert.Empty((await store.LoadAsync(default)).Single().Boundaries);
    }

    [Fact]
    public async Task A_deleted_site_takes_its_boundaries_and_no_others()
    {
        var store = await OpenAsync();
        await store.TrySaveAsync(Shop);
        await store.TrySaveAsync(Shop with { Id = "Shop" });

        Assert.False(await store.TryDeleteAsync(Shop with { Revision = 2 }));
        Assert.True(await store.TryDeleteAsync(Shop));

        Assert.Equal([("Shop", 2)], (await store.LoadAsync(default)).Select(site => (site.Id, site.Boundaries.Count)));
        Assert.False(await store.TrySaveAsync(Shop with { Revision = 2 }));
    }

    private async Task<ISiteStore> OpenAsync()
    {
        var store = await CreateAsync();
        await store.OpenAsync(default);
        return store;
    }
}

public sealed class MemorySiteStoreTests : SiteStoreContract
{
    private protected override Task<ISiteStore> CreateAsync() => Task.FromResult<ISiteStore>(new MemorySiteStore());
}
