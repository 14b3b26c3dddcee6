package browser

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"time"
)

// slowStart is how long a browser may take before the user is told the address, in case it never comes.
const slowStart = 8 * time.Second

// Open returns once a page is showing, or with the error of ctx. If there is none, it tries each way of starting a
// browser in turn. It calls announce if it is not to start one, if none starts, or if the page is slow to come.
func (s *Server) Open(ctx context.Context, startsBrowser bool, announce func()) error {
	if s.isShowing() {
		return nil
	}
	select {
	case <-s.Greeted(): // by a page that has since gone
	default:
	}
	var commands [][]string
	if startsBrowser {
		commands = launchers(s.Address)
	}
	slow, announce := time.After(slowStart), sync.OnceFunc(announce)
	for {
		var failed <-chan struct{}
		if len(commands) > 0 {
			failed, commands = start(commands[0]), commands[1:]
		} else {
			announce()
		}
		select {
		case <-s.Greeted():
			return nil
		case <-ctx.Done():
			return ctx.Err()
		case <-failed:
		case <-slow:
			commands = nil
		}
	}
}

// start runs a command, which outlives this process. The channel is closed if it fails.
func start(words []string) <-chan struct{} {
	failed := make(chan struct{})
	command := exec.CommandContext(context.Background(), words[0], words[1:]...)
	detach(command)
	go func() {
		if command.Run() != nil {
			close(failed)
		}
	}()
	return failed
}

// launchers lists the commands that may open a page, the best first.
func launchers(address string) (commands [][]string) {
	if chosen := os.Getenv("TURING_BROWSER"); chosen != "" {
		return [][]string{{chosen, address}}
	}
	hasScreen := os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != ""
	if runtime.GOOS != "windows" && runtime.GOOS != "darwin" && !hasScreen {
		return nil
	}
	if chromium := findChromium(); chromium != "" {
		app := []string{chromium, "--app=" + address + "#app", "--no-first-run", "--no-default-browser-check"}
		// A browser that is already running ignores these options. One with a profile of its own is another browser.
		if cache, err := os.UserCacheDir(); err == nil {
			commands = append(commands, append(app[:len(app):len(app)],
				"--user-data-dir="+filepath.Join(cache, "turing", "browser"), "--window-size=640,440",
				"--autoplay-policy=no-user-gesture-required", "--disable-background-networking",
				"--password-store=basic", "--use-mock-keychain"))
		}
		commands = append(commands, app)
	}
	switch runtime.GOOS {
	case "windows":
		return append(commands, []string{"rundll32", "url.dll,FileProtocolHandler", address})
	case "darwin":
		return append(commands, []string{"open", address})
	}
	return append(commands, []string{"xdg-open", address})
}

// findChromium looks for Chrome, Edge or Chromium, which can show a page as a window with no tabs.
func findChromium() string {
	var candidates []string
	switch runtime.GOOS {
	case "windows":
		for _, program := range []string{
			`Google\Chrome\Application\chrome.exe`, `Microsoft\Edge\Application\msedge.exe`,
			`Chromium\Application\chrome.exe`,
		} {
			for _, variable := range []string{"ProgramFiles", "ProgramFiles(x86)", "LocalAppData"} {
				if folder := os.Getenv(variable); folder != "" {
					candidates = append(candidates, filepath.Join(folder, program))
				}
			}
		}
	case "darwin":
		for _, name := range []string{"Google Chrome", "Microsoft Edge", "Chromium"} {
			candidates = append(candidates, "/Applications/"+name+".app/Contents/MacOS/"+name)
		}
	default:
		candidates = []string{"google-chrome", "google-chrome-stable", "chromium", "chromium-browser", "microsoft-edge"}
	}
	for _, candidate := range candidates {
		if found, err := exec.LookPath(candidate); err == nil {
			return found
		}
	}
	return ""
}
