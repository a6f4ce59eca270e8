using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ViewportHub.Tests;

/// <summary>The standalone server as a process of its own, on a free port. Disposing kills it without warning.</summary>
internal sealed partial class ServerProcess : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string?> _lines = [];
    private readonly HttpClient _http = new();

    public ServerProcess(TemporaryFolder folder, params string[] arguments)
    {
        string[] all = [typeof(Program).Assembly.Location, "--urls", "http://127.0.0.1:0", .. arguments];
        _process = Process.Start(new ProcessStartInfo("dotnet", all) { WorkingDirectory = folder.Path, RedirectStandardOutput = true, RedirectStandardError = true })!;
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    public string Output => string.Join('\n', _lines).Trim();

    public Uri Address => _http.BaseAddress!;

    public async Task<ApiClient> StartedAsync()
    {
        await Wait.UntilAsync(() => Output.Contains("Admin key", StringComparison.Ordinal) || _process.HasExited);
        Assert.False(_process.HasExited, Output);
        _http.BaseAddress = new(ListeningAddress().Match(Output).Value);
        return new(_http);
    }

    /// <summary>Checks that it stops by itself with a message and no stack trace, and gives that message.</summary>
    public async Task<string> RefusalAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Wait.Patience);
        Assert.Equal(1, _process.ExitCode);
        Assert.DoesNotContain("   at ", Output);
        return Output;
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
        _http.Dispose();
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex ListeningAddress();
}
