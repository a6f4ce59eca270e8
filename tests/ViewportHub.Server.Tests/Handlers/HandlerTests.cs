using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

public sealed class HandlerTests
{
    private readonly ConcurrentQueue<string> _heard = [];

    private Task<TestApp> StartAsync(Action<ViewportHubBuilder> declare) => TestApp.StartAsync(hub =>
    {
        hub.AddBoundary(Boundary.Width("wide", at: 768)).Services.AddSingleton(_heard);
        declare(hub);
    });

    private ValueTask Note(string text)
    {
        _heard.Enqueue(text);
        return ValueTask.CompletedTask;
    }

    private async Task ExpectAsync(params string[] expected)
    {
        await Wait.UntilAsync(() => _heard.Count >= expected.Length);
        Assert.Equal(expected, _heard);
    }

    [Fact]
    public async Task A_handler_learns_the_site_the_source_and_the_user_and_can_answer()
    {
        await using var app = await StartAsync(hub => HeaderAuthentication.AddTo(hub
            .AddBoundary(Boundary.Height("tall", at: 1), site: "shop")
            .AddHandler((context, token) =>
                context.Page.SendAsync(
                    context.Crossing.Id, new { context.Site, From = $"{context.Source}", context.User.Identity!.Name }, token))
            .Services));
        var page = await app.ConnectAsync("shop", ("User", "reader"));

        await page.ReportAsync(new { width = 1, height = 1 });
        await page.InvokeAsync("Register", new { id = "own", metric = "width", at = 0 });

        await Wait.UntilAsync(() => page.Messages.Count == 2);
        Assert.Equal(
            ["""tall {"site":"shop","from":"Code","name":"reader"}""", """own {"site":"shop","from":"Page","name":"reader"}"""],
            page.Messages);
    }

    [Fact]
    public async Task Each_call_has_a_scope_of_its_own()
    {
        await using var app = await StartAsync(hub => hub
            .AddHandler((context, services, _) =>
                Note($"{TestPage.Describe(context.Crossing)} {++services.GetRequiredService<UnitOfWork>().Uses}"))
            .Services.AddScoped<UnitOfWork>());

        await (await app.OpenPageAsync(1000)).ReportAsync(new { width = 500 });

        await ExpectAsync("*wide 1", "disposed", "-wide 1", "disposed");
    }

    [Fact]
    public async Task A_filter_admits_its_ids_and_its_groups()
    {
        await using var app = await StartAsync(hub => hub.AddBoundaries(Presets.Devices).AddBoundary(Boundary.Visible("away", false))
            .AddHandler((context, _) => Note(TestPage.Describe(context.Crossing)), new() { Ids = ["away"], Groups = ["devices"] }));

        await (await app.OpenPageAsync(1000)).ReportAsync(new { visible = false });

        await ExpectAsync("*laptop", "+away");
    }

    [Fact]
    public async Task One_class_hears_a_page_come_cross_and_go_in_order()
    {
        await using var app = await StartAsync(hub => hub.AddHandler<Everything>());
        var pages = app.Services.GetRequiredService<LivePages>();

        var page = await app.OpenPageAsync(1000);
        Assert.True(pages.List("default").Single().Viewport.Matches("wide"));
        await page.DisposeAsync();

        await ExpectAsync("came", "*wide", "went");
        Assert.Empty(pages.List());
    }

    [Fact]
    public async Task A_handler_registered_as_a_service_is_called_too()
    {
        await using var app = await StartAsync(hub => hub.Services.AddScoped<IBreakpointHandler, Everything>());

        await app.OpenPageAsync(1000);

        await ExpectAsync("*wide");
    }

    private sealed class UnitOfWork(ConcurrentQueue<string> heard) : IDisposable
    {
        public int Uses { get; set; }

        public void Dispose() => heard.Enqueue("disposed");
    }

    private sealed class Everything(ConcurrentQueue<string> heard) : IBreakpointHandler, IPageHandler
    {
        public ValueTask OnConnectedAsync(PresenceContext context, CancellationToken cancellationToken) => NoteAsync("came");

        public ValueTask OnCrossAsync(CrossContext context, CancellationToken cancellationToken) =>
            NoteAsync(TestPage.Describe(context.Crossing));

        public ValueTask OnDisconnectedAsync(PresenceContext context, CancellationToken cancellationToken) => NoteAsync("went");

        private async ValueTask NoteAsync(string text)
        {
            await Task.Yield();
            heard.Enqueue(text);
        }
    }
}
