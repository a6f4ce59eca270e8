using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using ViewportHub.Postgres.Sites;

namespace ViewportHub.Tests;

[Collection(nameof(OnPostgres))]
public sealed class SharedSiteTests(PostgresServer server)
{
    private const string Wide = "{ 'id': 'wide', 'metric': 'width', 'at': 768 }";
    private const string Tall = "{ 'id': 'tall', 'metric': 'height', 'at': 600 }";

    private readonly string _database = server.NewDatabase();

    [Fact]
    public async Task An_edit_reaches_another_nodes_pages_by_notice_alone()
    {
        await using var editor = await StartAsync();
        await using var other = await StartAsync(hub => hub.Services.AddSingleton<TimeProvider>(new FakeTimeProvider()));
        var page = await other.OpenPageAsync(900);

        (await editor.Api.PostAsync("/api/boundaries", Wide)).Expect(201);
        await page.ExpectAsync("*wide");
        (await editor.Api.DeleteAsync("/api/boundaries/wide")).Expect(204);
        await page.ExpectAsync("-wide");
    }

    [Fact]
    public async Task A_node_that_got_no_notice_catches_up_even_with_a_site_made_again_at_the_same_revision()
    {
        await using var node = await StartAsync();
        (await node.Api.PostAsync("/api/boundaries?site=shop", Wide)).Expect(201);
        var page = await node.OpenPageAsync(900, "shop");
        await page.ExpectAsync("*wide");

        PostgresServer.Execute(
            _database, $"UPDATE viewporthub.sites SET incarnation = DEFAULT, boundaries = ARRAY['{Tall.Replace('\'', '"')}']");

        await page.ExpectAsync("-wide", "*tall");
    }

    [Fact]
    public async Task A_stale_copy_neither_refuses_an_edit_nor_lets_a_wrong_one_through()
    {
        await using var editor = await StartAsync();
        await using var stale = await StartAsync(hub =>
            hub.Services.Remove(hub.Services.Single(service => service.ImplementationType == typeof(SiteWatcher))));

        var first = (await editor.Api.PostAsync("/api/boundaries?site=shop", Wide)).Expect(201).Headers.ETag!.Tag;
        (await stale.Api.PutAsync("/api/boundaries/wide?site=shop", Wide.Replace("768", "800"), ("If-Match", first))).Expect(200);

        (await editor.Api.DeleteAsync("/api/boundaries/wide?site=shop")).Expect(204);
        (await stale.Api.PostAsync("/api/boundaries?site=shop", Wide)).Expect(201);

        var site = (await stale.Api.GetAsync("/api/sites/shop")).Headers.ETag!.Tag;
        (await editor.Api.PostAsync("/api/boundaries?site=shop", Tall)).Expect(201);
        (await stale.Api.DeleteAsync("/api/sites/shop", ("If-Match", site))).Expect(412);

        (await editor.Api.PostAsync("/api/sites", "{ 'id': 'blog' }")).Expect(201);
        (await stale.Api.DeleteAsync("/api/sites/blog")).Expect(204);
    }

    [Fact]
    public async Task Edits_that_race_on_two_nodes_are_all_kept()
    {
        await using var one = await StartAsync();
        await using var two = await StartAsync();

        var answers = await Task.WhenAll(Enumerable.Range(0, 20).Select(index =>
            (index % 2 == 0 ? one : two).Api.PostAsync("/api/boundaries", Wide.Replace("wide", $"b{index}"))));

        Assert.All(answers, answer => answer.Expect(201));
        foreach (var node in new[] { one, two })
            await Wait.UntilAsync(async () => (await node.Api.GetAsync("/api/boundaries")).Ids.Length == 20);
    }

    private Task<TestApp> StartAsync(Action<ViewportHubBuilder>? declare = null) => TestApp.StartAsync(hub =>
    {
        hub.AddPostgres(_database);
        declare?.Invoke(hub);
    });
}
