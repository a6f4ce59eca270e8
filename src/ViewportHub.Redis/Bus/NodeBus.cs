using System.Collections.Concurrent;
using System.Text.Json;
using System.Threading.Channels;
using ViewportHub.AspNetCore.Sites;
using ViewportHub.Shared.Logging;

namespace ViewportHub.Redis.Bus;

/// <summary>
/// One-way messages (tell) and requests (ask) between nodes. Each node subscribes to a shared channel and to one of its own. It ignores a
/// topic that it does not know, so two releases can run together.
/// </summary>
internal sealed partial class NodeBus(RedisLink redis, Membership membership, TimeProvider time, HubLogger<NodeBus> logger)
{
    private const string Everyone = "all";
    private const string Heartbeat = "beat";
    private const string Leave = "leave";
    private const string Answer = "answer";

    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(3);

    private readonly Guid _self = Guid.NewGuid();
    private readonly Dictionary<string, Func<Envelope, ValueTask<object?>>> _handlers = [];
    private readonly ConcurrentDictionary<long, ChannelWriter<Envelope>> _questions = [];
    private long _lastQuestion;

    /// <summary>
    /// Registers a topic's handler, before <see cref="ConnectAsync"/>. If the sender asked, the result is sent back as the answer.
    /// </summary>
    public void On<T>(string topic, Func<Guid, T, ValueTask<object?>> handle) =>
        _handlers.Add(topic, envelope => handle(envelope.From, envelope.Body.Deserialize<T>(JsonSerializerOptions.Web)!));

    public Task ConnectAsync() => redis.ConnectAsync([Everyone, ChannelOf(_self)], ReceiveAsync);

    public Task SendHeartbeatAsync()
    {
        membership.SentOwnHeartbeat();
        return PublishAsync(Everyone, Heartbeat, body: null);
    }

    public Task LeaveAsync() => PublishAsync(Everyone, Leave, body: null);

    /// <summary>Tells one node or, with none given, all. False if Redis did not take it.</summary>
    public Task<bool> TellAsync(string topic, object body, Guid? node = null) =>
        PublishAsync(node is { } one ? ChannelOf(one) : Everyone, topic, body);

    /// <summary>The other nodes' answers as they come. One that is silent for too long is left out.</summary>
    /// <exception cref="StoreUnavailableException">Redis did not take the question.</exception>
    public async IAsyncEnumerable<T?> AskAsync<T>(string topic, object body)
    {
        var question = Interlocked.Increment(ref _lastQuestion);
        var answers = Channel.CreateUnbounded<Envelope>();
        _questions[question] = answers.Writer;
        try
        {
            var pendingNodes = membership.Nodes;
            if (!await PublishAsync(Everyone, topic, body, question))
                throw new StoreUnavailableException(new IOException("Redis is away, and with it the other nodes."));

            using var timeout = time.CreateTimer(_ => answers.Writer.TryComplete(), null, AnswerTimeout, Timeout.InfiniteTimeSpan);
            while (pendingNodes.Count > 0 && await answers.Reader.WaitToReadAsync() && answers.Reader.TryRead(out var answer))
            {
                pendingNodes.Remove(answer.From);
                yield return answer.Body.Deserialize<T>(JsonSerializerOptions.Web);
            }
        }
        finally
        {
            _questions.TryRemove(question, out _);
        }
    }

    private static string ChannelOf(Guid node) => node.ToString("N");

    private Task<bool> PublishAsync(string channel, string topic, object? body, long? question = null) =>
        redis.TryPublishAsync(
            channel, JsonSerializer.SerializeToUtf8Bytes(new { From = _self, topic, question, body }, JsonSerializerOptions.Web));

    private async Task ReceiveAsync(ReadOnlyMemory<byte> message)
    {
        try
        {
            var envelope = JsonSerializer.Deserialize<Envelope>(message.Span, JsonSerializerOptions.Web)!;
            if (envelope.From != _self)
                await HandleAsync(envelope);
            else if (envelope.Topic == Heartbeat)
                membership.HeardOwnHeartbeat();
        }
        catch (Exception exception)
        {
            LogUnhandled(exception);
        }
    }

    private async Task HandleAsync(Envelope envelope)
    {
        if (envelope.Topic == Leave)
        {
            membership.Remove(envelope.From);
            return;
        }

        membership.Heard(envelope.From);
        if (envelope is { Topic: Answer, Question: { } answered })
        {
            _questions.GetValueOrDefault(answered)?.TryWrite(envelope);
        }
        else if (_handlers.TryGetValue(envelope.Topic, out var handle))
        {
            var result = await handle(envelope);
            // Not awaited: the next message must not wait for a round trip.
            if (envelope.Question is { } question)
                _ = PublishAsync(ChannelOf(envelope.From), Answer, result, question);
        }
    }

    [LoggerMessage(LogLevel.Warning, "A message from another node could not be handled")]
    private partial void LogUnhandled(Exception exception);

    private sealed record Envelope(Guid From, string Topic, long? Question, JsonElement Body);
}
