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
        string[] all =
        [
            typeof(Program).Assembly.Location, .. arguments.TakeWhile(IsCommand),
            "--urls", "http://127.0.0.1:0", .. arguments.SkipWhile(IsCommand),
        ];
        // Tests that a shell runs in the background ignore SIGINT, and would pass that on.
        string[] command = OperatingSystem.IsLinux() ? ["env", "--default-signal=INT", "dotnet", .. all] : ["dotnet", .. all];
        _process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                WorkingDirectory = folder.Path,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        _process.OutputDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.ErrorDataReceived += (_, line) => _lines.Enqueue(line.Data);
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();

        static bool IsCommand(string argument) => !argument.StartsWith('-');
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
    public Task<string> RefusalAsync() => EndAsync(1);

    public Task<string> SuccessAsync() => EndAsync(0);

    public async Task SignalAsync(string name)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -s {name} {_process.Id}"]);
        await kill.WaitForExitAsync();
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

    private async Task<string> EndAsync(int exitCode)
    {
        await _process.WaitForExitAsync().WaitAsync(Wait.Patience);
        Assert.True(exitCode == _process.ExitCode, $"It ended with {_process.ExitCode}: {Output}");
        Assert.DoesNotContain("   at ", Output);
        return Output;
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex ListeningAddress();
}
