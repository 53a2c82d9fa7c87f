package data

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"net/http"
	"net/url"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/cenkalti/backoff/v5"

	"audiorecon/internal/atomicfile"
)

// DefaultURL is the authors' results folder at the commit that the checksums pin.
const DefaultURL = "https://raw.githubusercontent.com/ondrejmokry/AudioReconstructionFramework/" +
	"4d980aedd48573faf04f34a6f92a10512a9fb599/results/"

// downloadTimeout keeps a stalled server from holding a run for ever.
const downloadTimeout = 5 * time.Minute

// maxRetries is the number of tries after the first.
const maxRetries = 5

// maxRetryAfter is the longest wait that a server may ask for.
const maxRetryAfter = 5 * time.Minute

// Fetch downloads into dir those of the authors' files that are missing or
// damaged, and names each on log. If there are none, it neither makes a request
// nor writes anything.
func Fetch(ctx context.Context, dir, baseURL string, log io.Writer) error {
	return fetch(ctx, dir, baseURL, checksums, log)
}

// FetchFor is Fetch for just the files that the sources need. An empty baseURL
// stands for the folder where each file was published.
func FetchFor(ctx context.Context, sources []Source, dir, baseURL string, log io.Writer) error {
	if slices.ContainsFunc(sources, func(s Source) bool { return strings.HasPrefix(s.Spec, sqamPrefix) }) {
		if err := Fetch(ctx, dir, cmp.Or(baseURL, DefaultURL), log); err != nil {
			return err
		}
	}
	for _, set := range recordingSets {
		if err := fetch(ctx, filepath.Join(dir, set.folder), cmp.Or(baseURL, set.url), set.missingFiles(sources, dir), log); err != nil {
			return err
		}
	}
	return nil
}

func fetch(ctx context.Context, dir, baseURL string, files map[string]string, log io.Writer) error {
	needed := slices.DeleteFunc(slices.Sorted(maps.Keys(files)), func(name string) bool {
		_, err := readPinned(dir, name, files[name])
		return err == nil
	})
	if len(needed) == 0 {
		return nil
	}
	base, err := url.Parse(baseURL)
	if err != nil || base.Host == "" || base.Scheme != "http" && base.Scheme != "https" {
		return fmt.Errorf("%q is not an http or https address", baseURL)
	}
	for i, name := range needed {
		fmt.Fprintf(log, "fetching %s (%d of %d)\n", name, i+1, len(needed))
		address := base.JoinPath(name)
		b, err := backoff.Retry(ctx, func() ([]byte, error) { return download(ctx, address.String(), files[name]) },
			backoff.WithMaxTries(1+maxRetries), backoff.WithMaxElapsedTime(0),
			backoff.WithNotify(func(err error, wait time.Duration) {
				fmt.Fprintf(log, "  %v; trying again in %v\n", err, wait.Round(100*time.Millisecond))
			}))
		if err != nil {
			return fmt.Errorf("fetching %s: %w; what has arrived is kept, and the same command resumes", address.Redacted(), err)
		}
		if err := atomicfile.Write(filepath.Join(dir, name), b); err != nil {
			return err
		}
	}
	return nil
}

// download returns a file that has the given SHA-256 checksum.
func download(ctx context.Context, address, checksum string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, downloadTimeout)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return nil, err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }() // only read from
	if response.StatusCode != http.StatusOK {
		return nil, statusError(response)
	}
	b, err := io.ReadAll(io.LimitReader(response.Body, maxAuthorsFile+1))
	if len(b) > maxAuthorsFile {
		return nil, backoff.Permanent(fmt.Errorf("the answer is larger than %d MiB, so it is not the authors' file", maxAuthorsFile>>20))
	}
	if err != nil {
		return nil, err
	}
	if got := sha256Hex(b); got != checksum {
		err := fmt.Errorf("wrong checksum %s, want %s; the file was not saved", got, checksum)
		// If only the end of the connection marks the end of the answer, a dropped connection looks like this too.
		if response.ContentLength < 0 && !slices.Contains(response.TransferEncoding, "chunked") {
			return nil, err
		}
		return nil, backoff.Permanent(err)
	}
	return b, nil
}

// statusError returns the error for a status other than 200, which also says whether and when to try
// again.
func statusError(response *http.Response) error {
	err := fmt.Errorf("the server answered %s", response.Status)
	if code := response.StatusCode; code != http.StatusTooManyRequests && code != http.StatusRequestTimeout && code < http.StatusInternalServerError {
		return backoff.Permanent(err)
	}
	header := response.Header.Get("Retry-After")
	seconds, notSeconds := strconv.ParseUint(header, 10, 31)
	wait := time.Duration(seconds) * time.Second
	if date, notDate := http.ParseTime(header); notDate == nil {
		wait = max(0, time.Until(date).Round(time.Second))
	} else if notSeconds != nil {
		return err
	}
	err = fmt.Errorf("%w (%w)", err, &backoff.RetryAfterError{Duration: wait})
	if wait > maxRetryAfter {
		return backoff.Permanent(err)
	}
	return err
}
