using System.Security.Claims;
using Microsoft.Extensions.DependencyInjection;

namespace ViewportHub.Tests;

public sealed class FakePageTests
{
    private static ServiceProvider Services(Action<ViewportHubBuilder> declare)
    {
        var services = new ServiceCollection().AddLogging();
        declare(services.AddViewportHub());
        return services.BuildServiceProvider(validateScopes: true);
    }

    [Fact]
    public async Task A_narrow_window_gets_one_column()
    {
        var services = new ServiceCollection().AddLogging();
        services.AddViewportHub().AddBoundary(Boundary.Width("wide", at: 768)).AddHandler<Columns>();
        await using var page = await FakePage.OpenAsync(services.BuildServiceProvider(), width: 1200);

        await page.ResizeAsync(400);

        Assert.Equal([3, 1], page.Messages.Select(message => message.Data.GetInt32()));
    }

    [Fact]
    public async Task It_scrolls_hides_navigates_and_has_elements()
    {
        await using var services = Services(hub => hub.AddBoundaries(
            [
                Boundary.ScrollPercent("read", at: 75) with { Once = true },
                Boundary.Visible("away", false),
                Boundary.Width("card", at: 400) with { Element = "#card" },
            ]));
        await using var page = await FakePage.OpenAsync(services);

        await page.ScrollToPercentAsync(75);
        await page.ScrollToAsync(0);
        await page.HideAsync();
        await page.ShowAsync();
        await page.NavigateAsync("/next?secret=1");
        await page.ResizeElementAsync("#card", new(500, 100));
        await page.ResizeElementAsync("#card", null);

        Assert.Equal(["+read", "+away", "-away", "-read", "*card", "-card"], page.Crossings.Select(TestPage.Describe));
        Assert.Equal("/next", page.Viewport.Snapshot.Path);
    }

    [Fact]
    public async Task It_shows_elements_lets_time_pass_and_overflows()
    {
        await using var services = Services(hub => hub.AddBoundaries(
        [
            Boundary.InView("cta", "#signup", at: 50), Boundary.SeenFor("seen", "#signup", at: 2),
            Boundary.IdleFor("idle", at: 3), Boundary.Overflow("sound", max: 2),
        ]));
        await using var page = await FakePage.OpenAsync(services);
        var told = 0;
        async Task ExpectAsync(string crossings, Task step)
        {
            await step;
            Assert.Equal(crossings, string.Join(' ', page.Crossings.Skip(told).Select(TestPage.Describe)));
            told = page.Crossings.Count;
        }

        await ExpectAsync("*sound", page.ShowElementAsync("#signup", 49));
        await ExpectAsync("+idle", page.WaitAsync(TimeSpan.FromSeconds(3)));
        await ExpectAsync("-idle", page.InteractAsync());
        await ExpectAsync("+cta", page.ShowElementAsync("#signup"));
        await ExpectAsync("", page.WaitAsync(TimeSpan.FromSeconds(1.5)));
        await ExpectAsync("-cta", page.HideAsync());
        await ExpectAsync("+cta", page.ShowAsync());
        await ExpectAsync("+idle", page.WaitAsync(TimeSpan.FromSeconds(1.5)));
        await ExpectAsync("+seen", page.WaitAsync(TimeSpan.FromSeconds(0.5)));
        await ExpectAsync("-idle", page.ScrollToAsync(10));
        await ExpectAsync("-sound", page.OverflowAsync(230, "table#prices"));
        Assert.Equal("table#prices", page.Crossings[^1].Snapshot.OverflowElement);
        await ExpectAsync("-seen -cta +sound", page.NavigateAsync("/next"));
    }

    [Fact]
    public async Task What_a_handler_throws_or_the_hub_would_refuse_fails_the_test()
    {
        await using var services = Services(hub =>
            hub.AddBoundary(Boundary.Visible("away", false)).AddHandler((_, _) => throw new InvalidDataException()));
        await using var page = await FakePage.OpenAsync(services);

        await Assert.ThrowsAsync<InvalidDataException>(page.HideAsync);
        Assert.Contains("width", (await Assert.ThrowsAsync<ArgumentException>(() => page.ResizeAsync(-1))).Message);
        await Assert.ThrowsAsync<ArgumentException>(() => FakePage.OpenAsync(services, new FakePageOptions { Site = "typo" }));
    }

    [Fact]
    public async Task It_opens_on_a_site_and_for_a_user_and_page_handlers_hear_of_both()
    {
        await using var services = Services(hub => hub.AddSite("shop").AddHandler<Greeter>());
        var user = new ClaimsPrincipal(new ClaimsIdentity([new(ClaimTypes.Name, "buyer")], "test"));

        var page = await FakePage.OpenAsync(services, new FakePageOptions { Site = "shop", User = user });
        await page.DisposeAsync();

        Assert.Equal(["hello \"buyer\"", "bye \"shop\""], page.Messages.Select(message => message.ToString()));
    }

    [Fact]
    public async Task Code_that_sends_through_live_pages_reaches_it()
    {
        await using var services = Services(hub => hub.AddBoundary(Boundary.Width("wide", at: 768)));
        await using var phone = await FakePage.OpenAsync(services, width: 400);
        await using var desktop = await FakePage.OpenAsync(services, width: 1200);

        await services.GetRequiredService<LivePages>().SendWhereAsync("wide", "banner", "Sale");

        Assert.Equal("Sale", Assert.Single(desktop.Messages).Data.GetString());
        Assert.Empty(phone.Messages);
    }

    [Fact]
    public async Task Live_pages_knows_it_on_its_own_site_and_only_while_it_is_open()
    {
        await using var services = Services(hub => hub.AddSite("shop").AddBoundary(Boundary.Width("huge", at: 2000))
            .AddHandler((_, _) => throw new InvalidDataException()));
        var pages = services.GetRequiredService<LivePages>();
        var page = await FakePage.OpenAsync(services, new FakePageOptions { Site = "shop" });
        await Assert.ThrowsAsync<InvalidDataException>(() => FakePage.OpenAsync(services, width: 2000));

        Assert.Same(page, Assert.Single(pages.List()));
        Assert.Same(page, pages.Find(page.Id));
        Assert.Equal((0, 1), (await pages.SendToSiteAsync("elsewhere"), await pages.SendToSiteAsync("all", site: "shop")));
        Assert.True(await pages.SendToPageAsync(page.Id, "one"));
        await page.DisposeAsync();

        Assert.False(await pages.SendToPageAsync(page.Id, "late"));
        Assert.Empty(pages.List());
        Assert.Equal(["all", "one"], page.Messages.Select(message => message.Name));
    }

    private sealed class Greeter : IPageHandler
    {
        public ValueTask OnConnectedAsync(PresenceContext context, CancellationToken cancellationToken) =>
            context.Page.SendAsync("hello", context.User.Identity!.Name, cancellationToken);

        public ValueTask OnDisconnectedAsync(PresenceContext context, CancellationToken cancellationToken) =>
            context.Page.SendAsync("bye", context.Site, cancellationToken);
    }

    private sealed class Columns : IBreakpointHandler
    {
        public async ValueTask OnCrossAsync(CrossContext context, CancellationToken cancellationToken)
        {
            if (context.Crossing.Id == "wide")
                await context.Page.SendAsync("columns", context.Crossing.Matches ? 3 : 1, cancellationToken);
        }
    }
}
