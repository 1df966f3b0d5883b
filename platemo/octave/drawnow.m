function drawnow(varargin)
% There is no window to draw in.
end
