package parts

import (
	"encoding/json"
	"fmt"

	"stubsmith/app/internal/design"
)

// Copy gives the named part as JSON, or nil if the chain has none of that name.
func (c Chain) Copy(name design.Part) ([]byte, error) {
	if i := c.index(name); i >= 0 {
		return json.Marshal(c[i])
	}
	return nil, nil
}

// Pasted reads what Copy wrote.
func Pasted(data []byte) (p Part, err error) {
	if err = json.Unmarshal(data, &p); err == nil {
		err = Chain{p}.Check()
	}
	if err != nil {
		return Part{}, fmt.Errorf("the copied part cannot be used: %w", err)
	}
	return p, nil
}
