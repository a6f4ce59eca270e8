using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

public sealed class MessageTests : IAsyncLifetime
{
    private TestApp _app = null!;
    private TestPage _narrow = null!, _wide = null!, _shop = null!;

    private LivePages Pages => _app.Services.GetRequiredService<LivePages>();

    private string NarrowId => Pages.List("default").Single(page => !page.Viewport.Matches("wide")).Id;

    public async Task InitializeAsync()
    {
        _app = await TestApp.StartAsync(hub =>
            hub.AddBoundary(Boundary.Width("wide", at: 768)).AddBoundary(Boundary.Width("wide", at: 768), "shop"));
        (_narrow, _wide, _shop) = (await _app.OpenPageAsync(400), await _app.OpenPageAsync(900), await _app.OpenPageAsync(900, "shop"));
    }

    public async Task DisposeAsync() => await _app.DisposeAsync();

    [Fact]
    public async Task Code_reaches_one_page_or_those_of_a_site_where_a_boundary_holds()
    {
        Assert.True(await Pages.SendToPageAsync(NarrowId, "one", new { CamelCase = 1 }));
        Assert.False(await Pages.SendToPageAsync("gone", "none"));
        Assert.Equal(1, await Pages.SendWhereAsync("wide", "where"));
        Assert.Equal(1, await Pages.SendWhereAsync("wide", "shop", 2, site: "shop"));
        Assert.Equal(0, await Pages.SendWhereAsync("unknown", "none"));

        await ExpectAsync(narrow: ["""one {"camelCase":1}"""], wide: ["where null"], shop: ["shop 2"]);
    }

    [Fact]
    public async Task Rest_reaches_the_same_pages()
    {
        Assert.Equal(
            """{"pages":1}""",
            (await _app.Api.PostAsync($"/api/pages/{NarrowId}/messages", "{'name':'one','data':{'Kept':[1]}}")).Expect(200).Text);
        Assert.Equal("""{"pages":2}""", (await _app.Api.PostAsync("/api/pages/messages", "{'name':'all'}")).Text);
        Assert.Equal("""{"pages":1}""", (await _app.Api.PostAsync("/api/pages/messages", "{'name':'where','where':'wide'}")).Text);
        Assert.Equal("""{"pages":1}""", (await _app.Api.PostAsync("/api/pages/messages?site=shop", "{'name':'shop','data':false}")).Text);

        await ExpectAsync(narrow: ["""one {"Kept":[1]}""", "all null"], wide: ["all null", "where null"], shop: ["shop false"]);
    }

    [Fact]
    public async Task A_bad_request_names_its_faults_and_sends_nothing()
    {
        Assert.Equal(
            ["name", "were"],
            (await _app.Api.PostAsync("/api/pages/messages", "{'name':'a b','were':'wide'}")).Expect(400).BadFields);
        Assert.Equal(["name", "where"], (await _app.Api.PostAsync("/api/pages/messages", "{'where':''}")).Expect(400).BadFields);
        Assert.Equal(
            ["where"],
            (await _app.Api.PostAsync($"/api/pages/{NarrowId}/messages", "{'name':'a','where':'wide'}")).Expect(400).BadFields);
        Assert.Equal(
            ["data"],
            (await _app.Api.PostAsync("/api/pages/messages", $"{{'name':'a','data':'{new string('x', 262_143)}'}}")).Expect(400).BadFields);
        Assert.Equal(["body"], (await _app.Api.PostAsync("/api/pages/messages", "[]")).Expect(400).BadFields);
        (await _app.Api.PostAsync("/api/pages/gone/messages", "{'name':'a'}")).Expect(404);
        (await _app.Api.PostAsync("/api/pages/messages?site=unknown", "{'name':'a'}")).Expect(404);

        await ExpectAsync([], [], []);
    }

    [Fact]
    public async Task Code_learns_of_a_bad_message_even_when_no_page_would_get_it()
    {
        var deep = Enumerable.Range(0, 33).Aggregate<int, object>(1, (inner, _) => new[] { inner });

        await Assert.ThrowsAsync<ArgumentException>("name", async () => await Pages.SendWhereAsync("unknown", "a b"));
        await Assert.ThrowsAsync<ArgumentException>("data", async () => await Pages.SendToPageAsync("gone", "a", deep));
        await Assert.ThrowsAsync<ArgumentNullException>(async () => await Pages.SendWhereAsync(null!, "a"));
    }

    // A last message to everybody shows that nothing else is on its way.
    private async Task ExpectAsync(string[] narrow, string[] wide, string[] shop)
    {
        Assert.Equal((2, 1), (await Pages.SendToSiteAsync("end"), await Pages.SendToSiteAsync("end", site: "shop")));
        foreach (var (page, expected) in new[] { (_narrow, narrow), (_wide, wide), (_shop, shop) })
        {
            await Wait.UntilAsync(() => page.Messages.Contains("end null"));
            Assert.Equal([.. expected, "end null"], page.Messages.ToArray());
        }
    }
}
