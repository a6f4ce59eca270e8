using System.Globalization;
using System.Text.Json;
using Jint;

namespace ViewportHub.Tests;

/// <summary>The hub's real script, in the make-believe browser of window.js. Its time passes only when told to.</summary>
internal sealed class ScriptedPage : IDisposable
{
    private readonly Engine _engine = new();

    public ScriptedPage(string script, int seed)
    {
        var random = new Random(seed);
        _engine.SetValue("seededRandom", random.NextDouble);
        Run("Math.random = () => seededRandom()");
        Run(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Model", "window.js")));
        // It has no modules to load, as when the hub is down.
        Run(script.Replace("import(", "Promise.reject(", StringComparison.Ordinal));
    }

    public int Sockets => Read<int>("model.sockets.length");

    /// <summary>What its listeners have heard.</summary>
    public JsonElement[] Heard => Read<JsonElement[]>("model.heard");

    public void Run(string code)
    {
        _engine.Execute(code);
        _engine.Advanced.ProcessTasks();
    }

    public T Read<T>(string code) => JsonSerializer.Deserialize<T>(_engine.Evaluate($"JSON.stringify({code})").AsString())!;

    public void Pass(int milliseconds)
    {
        var until = (Read<double>("model.time") + milliseconds).ToString(CultureInfo.InvariantCulture);
        while (Read<bool>($"model.runTimer({until})"))
            _engine.Advanced.ProcessTasks();
    }

    public bool HasClosed(int socket) => Read<bool>($"!!model.sockets[{socket}].isClosed");

    public string[] TakeSent(int socket) => Read<string[]>($"model.sockets[{socket}].sent.splice(0)");

    public void Deliver(int socket, JsonElement message) =>
        Run($"model.sockets[{socket}].onmessage({{ data: {JsonSerializer.Serialize(message.GetRawText() + '\x1e')} }})");

    public void Dispose() => _engine.Dispose();
}
