using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Events;
using ViewportHub.Redis.Bus;

namespace ViewportHub.Tests;

public sealed class ClusterPoolTests(RedisServer redis) : PoolContract, IClassFixture<RedisServer>
{
    private readonly string _channels = redis.NewChannels();

    public override async Task InitializeAsync()
    {
        (Near, Far) = (await StartAsync("near"), await StartAsync("far"));
        await Wait.UntilAsync(() => OthersOf(Near) == 1 && OthersOf(Far) == 1);
    }

    [Fact]
    public async Task A_page_that_moves_to_another_node_keeps_its_member()
    {
        const string Filter = "{'pool':'mail','ids':[],'presence':true}";
        TestSubscriber[] members = [await JoinAsync(Near, Filter), await JoinAsync(Far, Filter)];
        var next = members.Select(NextPageAsync).ToArray();

        for (var number = 0; number < 8; number++)
        {
            await VisitAsync(Near, $"the-key-of-page-number-{number}");
            await VisitAsync(Far, $"the-key-of-page-number-{number}");

            var chosen = Array.IndexOf(next, await Task.WhenAny(next));
            var page = await next[chosen];
            for (var more = 0; more < 3; more++)
                Assert.Equal(page, await NextPageAsync(members[chosen]));
            next[chosen] = NextPageAsync(members[chosen]);
        }

        static async Task<string> NextPageAsync(TestSubscriber member) =>
            (await member.NextAsync()).TryGetProperty("page", out var page) ? page.GetString()! : await NextPageAsync(member);
    }

    [Theory]
    [InlineData("near")]
    [InlineData("far")]
    public async Task Events_wait_out_a_short_loss_of_Redis(string cutOff)
    {
        var member = await JoinAsync(Near);
        var page = await Far.OpenPageAsync(900);
        await member.ExpectAsync("boundaries", "*wide");

        await redis.AdmitAsync(cutOff, false);
        await CrossAsync(page, 400, 900, 400);
        await redis.AdmitAsync(cutOff, true);

        Assert.Equal([2, 3, 4], SequencesOf(await ReadAsync(member, untilSequence: 4)));
    }

    [Fact]
    public async Task When_a_node_goes_silent_its_members_pages_go_on_elsewhere_less_the_batch_under_way()
    {
        Keep(await SlowMember.JoinAsync(Near));
        var page = await Far.OpenPageAsync(900);
        Keep(await SlowMember.JoinAsync(Near));
        var heir = await JoinAsync(Far);
        await redis.AdmitAsync("near", false);
        await CrossAsync(page, 400, 900, 400);

        // A node tells time by its heartbeats, so more of them make an outage long.
        await Wait.UntilAsync(async () =>
        {
            await Far.Services.GetRequiredService<NodeBus>().SendHeartbeatAsync();
            return OthersOf(Far) == 0;
        });

        var items = await ReadAsync(heir, untilSequence: 4);
        Assert.Equal([2, 3, 4], SequencesOf(items));
        Assert.Contains(items, item => item.GetRawText() == TestSubscriber.Uncounted);
    }

    [Fact]
    public async Task A_node_that_starts_later_serves_the_pool_and_passes_on_its_last_events_as_it_stops()
    {
        var member = await JoinAsync(Near, "{'pool':'mail','presence':true}");
        var late = await StartAsync("late");
        await Wait.UntilAsync(() => late.Services.GetRequiredService<EventFeed>().ListenerCount == 1);
        await late.OpenPageAsync(900);

        await late.StopAsync();

        await member.ExpectAsync("boundaries", "connected", "*wide", "disconnected");
    }

    private static int OthersOf(TestApp node) => node.Services.GetRequiredService<Membership>().Nodes.Count;

    private async Task<TestApp> StartAsync(string user)
    {
        await redis.AdmitAsync(user, true);
        return await StartNodeAsync(hub => hub.AddRedis($"{_channels},user={user}"));
    }
}
