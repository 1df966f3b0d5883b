function found = contains(text, pattern)
% Whether a text, or each in a cell, holds the pattern.
    found = ~cellfun('isempty', strfind(cellstr(text), pattern));
end
