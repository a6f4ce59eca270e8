using Microsoft.Extensions.DependencyInjection;
using ViewportHub.Redis.Bus;
using static ViewportHub.Tests.Tokens;

namespace ViewportHub.Tests;

[Collection(nameof(OnPostgres))]
public sealed class SignOutTests(PostgresServer postgres, RedisServer redis) : IClassFixture<RedisServer>
{
    private const string SignOutAnn = "/api/users/ann/pages";

    [Fact]
    public async Task No_token_from_before_comes_back_but_a_new_one_works_at_once()
    {
        await using var app = await StartAsync(_ => { });
        var (ofThisSecond, undated, departed) = (For("ann", $"'iat':{Now}"), For("ann"), For("ann", "'jti':'departed'"));
        var neverSeen = For("ann", $"'iat':{Now - 5}");
        await app.OpenWithAsync(ofThisSecond);
        await app.OpenWithAsync(undated);
        await (await app.OpenWithAsync(departed)).DisposeAsync();
        await Wait.UntilAsync(async () => await app.UsersAsync() == "ann ann");

        Assert.Equal("""{"pages":2}""", (await app.Api.DeleteAsync(SignOutAnn)).Text);

        // The last letter of a signature has two bits that decoders ignore.
        var respelt = undated[..^1] + (char)(undated[^1] + 1);
        foreach (var token in new[] { ofThisSecond, undated, departed, neverSeen, respelt })
            Assert.Single((await app.OpenWithAsync(token)).Warnings);
        Assert.Equal("", await app.UsersAsync("?user=ann"));
        await app.OpenWithAsync(For("ann", $"'iat':{Now},'jti':'new'"));
        await app.OpenWithAsync(For("ann", "'jti':'new'"));
        Assert.Equal("ann ann", await app.UsersAsync("?user=ann"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_sign_out_outlasts_a_restart(bool onPostgres)
    {
        using var folder = new TemporaryFolder();
        var database = postgres.NewDatabase();
        Task<TestApp> StartStoredAsync() => TestApp.StartAsync(
            hub => _ = onPostgres ? hub.AddPostgres(database) : hub.AddSqlite(), [Setting, $"DataDirectory={folder.Path}"]);
        var (seen, neverSeen) = (For("ann"), For("ann", $"'iat':{Now - 5}"));
        await using (var before = await StartStoredAsync())
        {
            await before.OpenWithAsync(seen);
            (await before.Api.DeleteAsync(SignOutAnn)).Expect(200);
            (await before.Api.DeleteAsync(SignOutAnn)).Expect(200);
        }

        await using var after = await StartStoredAsync();

        await (await after.OpenWithAsync(seen)).WarnedAsync("signed out");
        await after.OpenWithAsync(neverSeen);
        await after.OpenWithAsync(For("bob", $"'iat':{Now - 5}"));
        Assert.Equal("- - bob", await after.UsersAsync());
    }

    [Fact]
    public async Task A_user_is_listed_sent_to_and_signed_out_on_every_node()
    {
        var channels = redis.NewChannels();
        await using var near = await StartAsync(hub => hub.AddRedis(channels));
        await using var far = await StartAsync(hub => hub.AddRedis(channels));
        await Wait.UntilAsync(() => new[] { near, far }.All(node => node.Services.GetRequiredService<Membership>().Nodes.Count == 1));
        var (nearToken, farToken) = (For("ann", "'jti':'near'"), For("ann", "'attributes':{'plan':'pro'}"));
        TestPage[] pages = [await near.OpenWithAsync(nearToken), await far.OpenWithAsync(farToken)];
        await far.OpenWithAsync(For("bob"));

        var listed = await near.Api.GetAsync("/api/pages?user=ann");
        Assert.Equal(["2"], listed.Headers.GetValues("X-Total-Count"));
        Assert.Contains("""{"plan":"pro"}""", listed.Text);
        Assert.Equal(2, await near.Services.GetRequiredService<LivePages>().SendToUserAsync("ann", "hello", 1));
        await Wait.UntilAsync(() => pages.All(page => page.Messages.Contains("hello 1")));
        Assert.Equal("""{"pages":2}""", (await near.Api.DeleteAsync(SignOutAnn)).Text);

        await near.OpenWithAsync(farToken);
        await far.OpenWithAsync(nearToken);
        Assert.Equal("- - - - bob", await far.UsersAsync());
    }

    [Fact]
    public async Task With_Redis_away_the_caller_is_told_and_the_store_still_carries_it_to_the_other_node()
    {
        var (channels, database, user) = (redis.NewChannels(), postgres.NewDatabase(), $"user{Guid.NewGuid():N}");
        await redis.AdmitAsync(user, true);
        await using var near = await StartAsync(hub => hub.AddPostgres(database).AddRedis($"{channels},user={user}"));
        await using var far = await StartAsync(hub => hub.AddPostgres(database).AddRedis(channels));
        TestPage[] pages = [await near.OpenWithAsync(For("ann")), await far.OpenWithAsync(For("ann", $"'iat':{Now - 5}"))];
        await redis.AdmitAsync(user, false);

        (await near.Api.DeleteAsync(SignOutAnn)).Expect(503);

        await pages[1].WarnedAsync("signed out");
        Assert.False(Assert.Single(near.Services.GetRequiredService<LivePages>().List()).User.Identity!.IsAuthenticated);
    }

    private static Task<TestApp> StartAsync(Action<ViewportHubBuilder> declare) => TestApp.StartAsync(declare, [Setting]);
}
