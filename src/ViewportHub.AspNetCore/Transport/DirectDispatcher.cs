using System.Buffers;
using System.Text.Json;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Protocol;
using ViewportHub.AspNetCore.Users;
using ViewportHub.Core.Snapshots;

namespace ViewportHub.AspNetCore.Transport;

/// <summary>
/// Does for a <see cref="DirectConnection"/> what SignalR's dispatcher does for <see cref="PageHub"/>, in the same words, but with no
/// service scope and no hub for each message.
/// </summary>
internal sealed partial class DirectDispatcher(IHubProtocol protocol, ILogger logger) : IInvocationBinder
{
    private static readonly Dictionary<string, Method> Methods = new Method[]
    {
        Method.Of<SnapshotPatch>(nameof(PageHub.Report), (calls, snapshot) => calls.Report(snapshot)),
        Method.Of<PresentedToken?>(nameof(PageHub.Identify), (calls, token) => calls.Identify(token)),
        Method.Of<string?>(nameof(PageHub.Join), (calls, key) => calls.Join(key)),
        Method.Of<JsonElement>(nameof(PageHub.Resume), (calls, state) => calls.Resume(state)),
        Method.Of<JsonElement>(nameof(PageHub.Register), (calls, boundary) => calls.Register(boundary)),
        Method.Of<string?>(nameof(PageHub.Unregister), (calls, id) => calls.Unregister(id)),
    }.ToDictionary(method => method.Name, StringComparer.OrdinalIgnoreCase);

    public HandshakeResponseMessage Greet(ReadOnlyMemory<byte> message)
    {
        if (ScriptMessages.IsHandshake(message.Span))
            return HandshakeResponseMessage.Empty;
        try
        {
            var bytes = new ReadOnlySequence<byte>(message);
            _ = HandshakeProtocol.TryParseRequestMessage(ref bytes, out var request);
            if (!protocol.Name.Equals(request!.Protocol, StringComparison.OrdinalIgnoreCase))
                return new($"The protocol '{request.Protocol}' is not supported.");
            return protocol.IsVersionSupported(request.Version)
                ? HandshakeResponseMessage.Empty
                : new($"The server does not support version {request.Version} of the '{request.Protocol}' protocol.");
        }
        catch (Exception exception)
        {
            LogMalformed(exception);
            return new("An unexpected error occurred during connection handshake.");
        }
    }

    /// <summary>Gives the answer, if any. A <see cref="CloseMessage"/> ends the connection.</summary>
    public ValueTask<HubMessage?> DispatchAsync(ReadOnlyMemory<byte> message, PageCalls calls)
    {
        if (ScriptMessages.TryReadReport(message.Span, out var snapshot, out var id))
            return AnswerAsync(id, nameof(PageHub.Report), calls.Report(snapshot));
        if (ScriptMessages.ReadJoin(message.Span) is { } key)
            return AnswerAsync(null, nameof(PageHub.Join), calls.Join(key));
        return ScriptMessages.IsPing(message.Span) ? default : ParseAndDispatchAsync(new(message), calls);
    }

    IReadOnlyList<Type> IInvocationBinder.GetParameterTypes(string methodName) =>
        Methods.GetValueOrDefault(methodName)?.Parameters ?? throw new HubException("Method does not exist.");

    Type IInvocationBinder.GetReturnType(string invocationId) => throw new InvalidOperationException("The hub asks pages nothing.");

    Type IInvocationBinder.GetStreamItemType(string streamId) => throw new KeyNotFoundException("The hub takes no streams.");

    private static CompletionMessage? Failed(string? invocationId, string error, Exception? cause = null) =>
        string.IsNullOrEmpty(invocationId) ? null
        : CompletionMessage.WithError(invocationId, cause is HubException ? $"{error} {nameof(HubException)}: {cause.Message}" : error);

    private ValueTask<HubMessage?> ParseAndDispatchAsync(ReadOnlySequence<byte> bytes, PageCalls calls)
    {
        HubMessage? message;
        try
        {
            protocol.TryParseMessage(ref bytes, this, out message);
        }
        catch (Exception exception)
        {
            // SignalR's parser throws many kinds.
            LogMalformed(exception);
            return new(DirectConnection.Failure);
        }

        return message switch
        {
            InvocationMessage { StreamIds: [_, ..] streams } call => AnswerAsync(
                call.InvocationId,
                call.Target,
                Task.FromException(new HubException($"Client sent {streams.Length} stream(s), Hub method expects 0."))),
            InvocationMessage call => AnswerAsync(call.InvocationId, call.Target, Methods[call.Target].Invoke(calls, call.Arguments[0])),
            InvocationBindingFailureMessage call => new(Failed(
                call.InvocationId,
                $"Failed to invoke '{call.Target}' due to an error on the server.",
                call.BindingFailure.SourceException)),
            StreamInvocationMessage call => new(Failed(
                call.InvocationId,
                $"The client attempted to invoke the non-streaming '{call.Target}' method with a streaming invocation.")),
            CloseMessage => new(DirectConnection.Dismissal),
            _ => default,
        };
    }

    private async ValueTask<HubMessage?> AnswerAsync(string? invocationId, string target, Task call)
    {
        LogReceived(target);
        try
        {
            await call;
            return string.IsNullOrEmpty(invocationId) ? null
                : call is Task<string?> { Result: { } result } ? CompletionMessage.WithResult(invocationId, result)
                : CompletionMessage.Empty(invocationId);
        }
        catch (Exception exception)
        {
            // Any page can cause refusals at will.
            LogFailed(exception is HubException ? LogLevel.Debug : LogLevel.Error, exception, target);
            return Failed(invocationId, $"An unexpected error occurred invoking '{target}' on the server.", exception);
        }
    }

    [LoggerMessage(LogLevel.Debug, "A page called {Method}", EventName = "ReceivedHubInvocation")]
    private partial void LogReceived(string method);

    [LoggerMessage("A page's call of {Method} failed")]
    private partial void LogFailed(LogLevel level, Exception exception, string method);

    [LoggerMessage(LogLevel.Debug, "A page sent a malformed message, and is disconnected")]
    private partial void LogMalformed(Exception exception);

    private sealed record Method(string Name, Type[] Parameters, Func<PageCalls, object?, Task> Invoke)
    {
        public static Method Of<T>(string name, Func<PageCalls, T, Task> call) =>
            new(name, [typeof(T)], (calls, argument) => call(calls, (T)argument!));
    }
}
