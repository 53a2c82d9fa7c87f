package listening

import (
	"errors"
	"os"
	"reflect"
	"testing"
)

func TestKeysOfSeveralTestsStayApart(t *testing.T) {
	dir := t.TempDir()
	keys := []*Key{
		{TestID: "a1", Trials: []Trial{{ID: "t1", Signal: "violin", Conditions: []Condition{{Name: "c1", Role: StudyCase, Method: `A & "ž"`, Case: "00ff"}}}}},
		{TestID: "b2", Trials: []Trial{{ID: "t1", Training: true, Conditions: []Condition{{Name: ReferenceName, Role: HiddenReference}}}}},
	}
	for _, key := range keys {
		if err := key.Write(dir); err != nil {
			t.Fatal(err)
		}
	}
	for _, want := range keys {
		got, err := Read(dir, want.TestID)
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("read %+v, %v; want %+v", got, err, want)
		}
	}
	for _, id := range []string{"c3", "../listening/a1", ""} {
		if _, err := Read(dir, id); !errors.Is(err, ErrNoKey) {
			t.Errorf("test %q: %v, want ErrNoKey", id, err)
		}
	}
	if err := os.WriteFile(KeyPath(dir, "a1"), []byte("{"), 0o666); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(dir, "a1"); err == nil || errors.Is(err, ErrNoKey) {
		t.Errorf("a damaged key gave %v", err)
	}
}
