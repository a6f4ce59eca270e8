using System.IO.Pipelines;
using System.Text;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Connections.Features;
using Microsoft.Extensions.DependencyInjection;
using ViewportHub.AspNetCore.Diagnostics;
using ViewportHub.AspNetCore.Transport;

namespace ViewportHub.Tests;

public sealed class SilenceTests : IConnectionHeartbeatFeature, IDuplexPipe
{
    private readonly Pipe _pipe = new();
    private Action _beat = null!;

    PipeReader IDuplexPipe.Input => _pipe.Reader;

    PipeWriter IDuplexPipe.Output => _pipe.Writer;

    [Theory]
    [InlineData(" ", true)]
    [InlineData("{}\x1e", false)]
    public async Task Only_whole_messages_keep_a_connection(string eachSecond, bool isDropped)
    {
        await using var app = await TestApp.StartAsync();
        using var refusals = app.Collect<long>("refusals");
        await using var connection = new DefaultConnectionContext { Transport = this };
        connection.Features.Set<IConnectionHeartbeatFeature>(this);
        var metrics = app.Services.GetRequiredService<HubMetrics>();
        MessageReader.Install(connection, new(200, metrics, TimeProvider.System), metrics, TimeProvider.System);
        var input = connection.Transport.Input;

        for (var second = 0; second < 60; second++)
        {
            var reading = input.ReadAsync();
            _beat();
            await _pipe.Writer.WriteAsync(Encoding.UTF8.GetBytes(eachSecond));
            var received = (await reading).Buffer;
            input.AdvanceTo(eachSecond.EndsWith('\x1e') ? received.End : received.Start, received.End);
        }

        Assert.Equal(isDropped ? ["silent"] : [], refusals.Reasons());
    }

    void IConnectionHeartbeatFeature.OnHeartbeat(Action<object> action, object state) => _beat = () => action(state);
}
