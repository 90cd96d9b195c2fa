package pdf

import "testing"

func TestAPanicAheadReachesWhoeverWaits(t *testing.T) {
	started := make(chan struct{})
	result := ahead(func() int { close(started); panic("fault") })
	<-started
	defer func() {
		if cause := recover(); cause != "fault" {
			t.Errorf("recovered %v", cause)
		}
	}()
	result()
}
