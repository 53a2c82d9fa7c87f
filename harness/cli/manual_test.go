package cli

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const repositoryRoot = "../.."

// manualPages lists the paths of the README and the docs, from the repository's root.
func manualPages(t *testing.T) []string {
	pages := []string{"README.md"}
	for _, entry := range must(os.ReadDir(filepath.Join(repositoryRoot, "docs"))) {
		if filepath.Ext(entry.Name()) == ".md" {
			pages = append(pages, "docs/"+entry.Name())
		}
	}
	if len(pages) < 20 {
		t.Fatal("the manual has only ", pages)
	}
	return pages
}

// A codeBlock has a file if its first line is a comment that holds only a file's name.
type codeBlock struct{ language, file, text string }

var (
	fencedBlock  = regexp.MustCompile("(?s)```(\\w*)\r?\n(.*?)```")
	fileComment  = regexp.MustCompile(`^[#%] (\S+\.\w+)\r?\n`)
	inlineCode   = regexp.MustCompile("`[^`\n]*`")
	linkTarget   = regexp.MustCompile(`\]\(([^)\s]+)\)|src="([^"]+)"`)
	headingLine  = regexp.MustCompile(`(?m)^#+ (.*?)\r?$`)
	notInAnchors = regexp.MustCompile(`[^\pL\pN _-]`)
)

func codeBlocks(page string) (blocks []codeBlock) {
	for _, match := range fencedBlock.FindAllStringSubmatch(page, -1) {
		block := codeBlock{language: match[1], text: match[2]}
		if comment := fileComment.FindStringSubmatch(block.text); comment != nil {
			block.file = comment[1]
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// anchors lists those that GitHub makes for the headings of a page.
func anchors(page string) (names []string) {
	for _, heading := range headingLine.FindAllStringSubmatch(fencedBlock.ReplaceAllString(page, ""), -1) {
		words := notInAnchors.ReplaceAllString(strings.ToLower(heading[1]), "")
		names = append(names, strings.ReplaceAll(words, " ", "-"))
	}
	return names
}

// localLinks lists the links and images of a page that stay inside the repository.
func localLinks(page string) (targets []string) {
	prose := inlineCode.ReplaceAllString(fencedBlock.ReplaceAllString(page, ""), "")
	for _, match := range linkTarget.FindAllStringSubmatch(prose, -1) {
		if target := match[1] + match[2]; !strings.Contains(target, "://") {
			targets = append(targets, target)
		}
	}
	return targets
}

func TestEveryLinkInTheManualHasItsTarget(t *testing.T) {
	for _, page := range manualPages(t) {
		for _, link := range localLinks(read(t, repositoryRoot, page)) {
			file, anchor, hasAnchor := strings.Cut(link, "#")
			target := filepath.Join(repositoryRoot, page)
			if file != "" {
				target = filepath.Join(filepath.Dir(target), file)
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s links to %s, which does not exist", page, link)
			} else if hasAnchor && !slices.Contains(anchors(read(t, target)), anchor) {
				t.Errorf("%s links to %s, which has no such heading", page, link)
			}
		}
	}
}

func TestTheContentsListEveryPage(t *testing.T) {
	listed := append(localLinks(read(t, repositoryRoot, "docs/README.md")), "README.md")
	for _, page := range manualPages(t) {
		if !slices.Contains(listed, filepath.Base(page)) {
			t.Errorf("docs/README.md does not list %s", page)
		}
	}
}
